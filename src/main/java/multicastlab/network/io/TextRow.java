package multicastlab.network.io;

/** One row of data in a {@link TextTable}. */
public final class TextRow {
    private final TextTable table;
    private final Cells cells;

    TextRow(TextTable table, Cells cells) {
        this.table = table;
        this.cells = cells;
    }

    /** Where the row starts in its file, counting from 1. */
    public int line() {
        return cells.line();
    }

    /** Whether the cell is empty, or the table lacks its column. */
    public boolean isEmpty(Heading heading) {
        return cells.get(table.column(heading)).isEmpty();
    }

    /** The cell's text. An empty cell gives an {@link InputException}. */
    public String text(Heading heading) {
        String text = table.unguarded(cells.get(table.column(heading)));
        if (text.isBlank()) {
            throw error("The " + Origin.quote(table.title(heading)) + " cell is empty in "
                    + Origin.quote(String.join(", ", cells.values())) + ". Fill it in, or remove the row.");
        }
        return text;
    }

    /** The cell's number. One that is not finite, or could be read two ways, gives an {@link InputException}. */
    public double number(Heading heading) {
        String text = text(heading);
        try {
            return table.style().value(text, table.column(heading));
        } catch (IllegalArgumentException e) {
            throw error("The " + table.title(heading) + " " + Origin.quote(text) + " " + e.getMessage());
        }
    }

    /** An error with this row's file and line, to throw. */
    public InputException error(String cause) {
        return table.origin().error(line(), cause);
    }
}
