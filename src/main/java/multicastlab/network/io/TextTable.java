package multicastlab.network.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A table as people save it: in any usual encoding, with any usual separator and decimal mark, with a title, blank
 * rows or a total, and with or without a header. Cells stay text until they are asked for as numbers, so "NA" and "007"
 * remain names. What is ambiguous or wrong gives an {@link InputException} with the file and line.
 */
public final class TextTable {
    private final Origin origin;
    private final TableLayout layout;
    private final List<Cells> rows;
    private final NumberStyle style;
    private final List<String> notices;
    private final boolean fromFile;

    private TextTable(SourceText source, List<Cells> records, TableLayout layout, char separator, ReadOptions options) {
        this.origin = source.origin();
        this.layout = layout;
        this.fromFile = !source.text().isEmpty();
        this.notices = new ArrayList<>(source.notices());
        notices.addAll(layout.notices());
        this.rows = new TableBody(records, layout, origin).rows(notices);
        List<Integer> numeric = layout.columns().entrySet().stream()
                .filter(column -> column.getKey().isNumeric())
                .map(Map.Entry::getValue)
                .toList();
        this.style = new NumberStyle(rows, numeric, separator == ';' ? ',' : '.', options.decimalMark());
        notices.addAll(style.notices());
    }

    /** Reads these columns of a file. If it has no header, they are taken to come in this order. */
    public static TextTable read(Path file, Heading... headings) {
        return read(file, ReadOptions.defaults(), headings);
    }

    /** Reads these columns of a file, with the encoding or decimal mark that the options give. */
    public static TextTable read(Path file, ReadOptions options, Heading... headings) {
        if (headings.length == 0) {
            throw new IllegalArgumentException("Name at least one column to read.");
        }
        return parse(SourceText.read(file, options), options, List.of(headings));
    }

    /** Reads these columns of the file with this name. */
    public static TextTable read(String file, Heading... headings) {
        return read(FileNames.path(file), headings);
    }

    /** Reads these columns of the file with this name, with your own choices. */
    public static TextTable read(String file, ReadOptions options, Heading... headings) {
        return read(FileNames.path(file), options, headings);
    }

    static TextTable parse(SourceText source, ReadOptions options, List<Heading> headings) {
        char separator = Separators.of(source, headings);
        List<Cells> records = new ArrayList<>();
        new CellSplitter(source, separator).readInto(records, Integer.MAX_VALUE);
        if (!records.isEmpty() && records.get(0).get(0).startsWith("sep=")) {
            records.remove(0);
        }
        return new TextTable(source, records, TableLayout.of(records, headings, source.origin()), separator, options);
    }

    /** Finds these columns in a Tablesaw table. Errors count its rows from 1. */
    public static TextTable from(Table table, Heading... headings) {
        Origin origin = new Origin(table.name() == null ? "The table" : "Table " + Origin.quote(table.name()), "row");
        List<Cells> records = new ArrayList<>(List.of(Cells.of(0, table.columnNames(), false)));
        IntStream.range(0, table.rowCount())
                .mapToObj(row -> Cells.of(
                        row + 1, table.columns().stream().map(c -> cell(c, row)).toList(), false))
                .filter(record -> !record.values().isEmpty())
                .forEach(records::add);
        TableLayout layout = TableLayout.named(records, 0, List.of(headings), origin);
        return new TextTable(new SourceText(origin, "", List.of()), records, layout, ',', ReadOptions.defaults());
    }

    private static String cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        // A number column's own strings follow its print format, which rounds.
        String text = column instanceof NumericColumn ? String.valueOf(column.get(row)) : column.getString(row);
        return text.isBlank() ? "" : text;
    }

    /** The rows of data, without titles, comments and totals. */
    public List<TextRow> rows() {
        return rows.stream().map(cells -> new TextRow(this, cells)).toList();
    }

    /** Whether the table has this column. */
    public boolean has(Heading heading) {
        return layout.columns().containsKey(heading);
    }

    /** What was skipped or assumed, one sentence each. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** An error about the whole table, to throw. */
    public InputException error(String cause) {
        return origin.error(cause);
    }

    /** A column's title as the table has it. */
    String title(Heading heading) {
        return layout.header() == null || !has(heading)
                ? heading.toString()
                : layout.header().get(column(heading));
    }

    int column(Heading heading) {
        return layout.columns().getOrDefault(heading, -1);
    }

    String unguarded(String cell) {
        return fromFile ? CellGuard.remove(cell) : cell;
    }

    Origin origin() {
        return origin;
    }

    NumberStyle style() {
        return style;
    }
}
