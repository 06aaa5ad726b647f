package multicastlab.network.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.text.SourceText;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The rows of data in a table, with the wanted columns found. Rows count from 0, and cells stay text until asked. */
public final class ParsedTable {
    private final Origin origin;
    private final TableLayout layout;
    private final List<GridRow> rows;
    private final NumberStyle style;
    private final List<String> notices;
    private final boolean fromFile;

    private ParsedTable(
            SourceText source, List<GridRow> records, TableLayout layout, char separator, @Nullable Character mark) {
        this.origin = source.origin();
        this.layout = layout;
        this.fromFile = !source.text().isEmpty();
        this.notices = new ArrayList<>(source.notices());
        notices.addAll(layout.notices());
        this.rows = new TableBody(records, layout, origin).rows(notices);
        this.style = new NumberStyle(rows, layout.places(true), separator == ';' ? ',' : '.', mark);
        notices.addAll(style.notices());
    }

    public static ParsedTable parse(SourceText source, @Nullable Character decimalMark, List<WantedColumn> headings) {
        char separator = Separators.of(source, headings);
        List<GridRow> records = new ArrayList<>();
        new CellSplitter(source, separator).readInto(records, Integer.MAX_VALUE);
        if (!records.isEmpty() && records.get(0).get(0).startsWith("sep=")) {
            records.remove(0);
        }
        return new ParsedTable(
                source, records, TableLayout.of(records, headings, source.origin()), separator, decimalMark);
    }

    /** Finds these columns in a Tablesaw table. Errors count its rows from 1. */
    public static ParsedTable from(Table table, List<WantedColumn> headings) {
        Origin origin = new Origin(table.name() == null ? "The table" : "Table " + Origin.quote(table.name()), "row");
        List<GridRow> records = new ArrayList<>(List.of(GridRow.of(0, table.columnNames(), false)));
        IntStream.range(0, table.rowCount())
                .mapToObj(row -> GridRow.of(
                        row + 1, table.columns().stream().map(c -> cell(c, row)).toList(), false))
                .filter(record -> !record.values().isEmpty())
                .forEach(records::add);
        TableLayout layout = TableLayout.named(records, 0, headings, origin);
        return new ParsedTable(new SourceText(origin, "", List.of()), records, layout, ',', null);
    }

    private static String cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        // A number column's own strings follow its print format, which rounds.
        String text = column instanceof NumericColumn ? String.valueOf(column.get(row)) : column.getString(row);
        return text.isBlank() ? "" : text;
    }

    public int size() {
        return rows.size();
    }

    public int line(int row) {
        return rows.get(row).line();
    }

    public boolean isEmpty(int row, WantedColumn heading) {
        return rows.get(row).get(column(heading)).isEmpty();
    }

    /** A cell's text, which must not be empty. */
    public String text(int row, WantedColumn heading) {
        String cell = rows.get(row).get(column(heading));
        String text = fromFile ? CellText.unguarded(cell) : cell;
        if (text.isBlank()) {
            throw origin.error(
                    line(row),
                    "The " + Origin.quote(title(heading)) + " cell is empty in "
                            + rows.get(row).quoted() + ". Fill it in, or remove the row.");
        }
        return text;
    }

    public double number(int row, WantedColumn heading) {
        String text = text(row, heading);
        try {
            return style.value(text, column(heading));
        } catch (IllegalArgumentException e) {
            throw origin.error(line(row), "The " + title(heading) + " " + Origin.quote(text) + " " + e.getMessage());
        }
    }

    /** Whether the table has this column. */
    public boolean has(WantedColumn heading) {
        return layout.columns().containsKey(heading);
    }

    /** What was skipped or assumed, one sentence each. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** A column's title as the table has it. */
    public String title(WantedColumn heading) {
        return layout.header() == null || !has(heading)
                ? heading.toString()
                : layout.header().get(column(heading));
    }

    private int column(WantedColumn heading) {
        return layout.columns().getOrDefault(heading, -1);
    }

    public Origin origin() {
        return origin;
    }
}
