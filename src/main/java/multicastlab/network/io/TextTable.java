package multicastlab.network.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.network.Unit;
import multicastlab.network.io.internal.grid.Grid;
import multicastlab.network.io.internal.table.ParsedTable;
import multicastlab.network.io.internal.table.WantedColumn;
import tech.tablesaw.api.Table;

/**
 * A table as people save it: an Excel sheet, or text in any usual encoding with any usual separator and decimal mark;
 * with a title, blank rows or a total, and with or without a header. Cells stay text until they are asked for as
 * numbers, so "NA" and "007" remain names, and a sheet's dates are ISO text.
 * What is ambiguous or wrong gives an {@link InputException} with the file and line.
 */
public final class TextTable {
    private final ParsedTable table;

    private TextTable(Supplier<ParsedTable> reading) {
        this.table = InputException.translating(reading);
    }

    /** Reads these columns of a file. If it has no header, they are taken to come in this order. */
    public static TextTable read(Path file, Heading... headings) {
        return read(file, ReadOptions.defaults(), headings);
    }

    /** Reads these columns of a file, with the sheet, encoding or decimal mark that the options give. */
    public static TextTable read(Path file, ReadOptions options, Heading... headings) {
        return new TextTable(() -> ParsedTable.read(options.open(file), columns(headings)));
    }

    /** Reads these columns of the file with this name. */
    public static TextTable read(String file, Heading... headings) {
        return read(FileNames.path(file), headings);
    }

    /** Reads these columns of the file with this name, with your own choices. */
    public static TextTable read(String file, ReadOptions options, Heading... headings) {
        return read(FileNames.path(file), options, headings);
    }

    /**
     * Reads every row of a file, its header too, for a reader that tells the columns by {@link TextRow#cells()}. The
     * headings only help to choose the sheet and the separator.
     */
    public static TextTable readWhole(Path file, ReadOptions options, Heading... likely) {
        return new TextTable(() -> ParsedTable.whole(options.open(file), columns(likely)));
    }

    /** Reads every row of the file with this name, its header too. */
    public static TextTable readWhole(String file, ReadOptions options, Heading... likely) {
        return readWhole(FileNames.path(file), options, likely);
    }

    /** Finds these columns in a Tablesaw table. Errors count its rows from 1. */
    public static TextTable from(Table table, Heading... headings) {
        return new TextTable(() -> ParsedTable.under(Grid.of(table), 0, columns(headings), Map.of()));
    }

    private static List<WantedColumn> columns(Heading... headings) {
        if (headings.length == 0) {
            throw new IllegalArgumentException("Name at least one column to read.");
        }
        return Stream.of(headings).map(Heading::column).toList();
    }

    /** The rows of data, without titles, comments and totals. */
    public List<TextRow> rows() {
        return IntStream.range(0, table.size())
                .mapToObj(row -> new TextRow(table, row))
                .toList();
    }

    /** Whether the table has this column. */
    public boolean has(Heading heading) {
        return table.has(heading.column());
    }

    /** The unit of a column's numbers, if its title, a row of units or its cells state one. */
    public Optional<Unit> unit(Heading heading) {
        return table.unit(heading.column());
    }

    String title(Heading heading) {
        return table.title(heading.column());
    }

    List<String> othersWithAnyNumber() {
        return table.othersWithAnyNumber();
    }

    /** What was skipped or assumed, one sentence each. */
    public List<String> notices() {
        return table.notices();
    }

    /** An error about the whole table, to throw. */
    public InputException error(String cause) {
        return new InputException(table.origin().error(cause));
    }
}
