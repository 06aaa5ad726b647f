package multicastlab.network.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import multicastlab.network.Tabular;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Saves results as CSV in UTF-8, with numbers at full precision. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front, which this package's readers remove again.
 */
public final class Csv {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\t\\r\\n]|^#");

    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7f]");

    private Csv() {}

    /** Writes a result's table, replacing the file and making its folder if need be, and returns the file. */
    public static Path write(Tabular result, Path file) {
        return write(result.table(), file);
    }

    /** Writes a Tablesaw table, replacing the file and making its folder if need be, and returns the file. */
    public static Path write(Table table, Path file) {
        return Output.write(text(table, ','), FileNames.checked(file));
    }

    /** Writes a result's table to the file with this name. */
    public static Path write(Tabular result, String file) {
        return write(result, FileNames.path(file));
    }

    /** Writes a Tablesaw table to the file with this name. */
    public static Path write(Table table, String file) {
        return write(table, FileNames.path(file));
    }

    static String text(Table table, char separator) {
        StringBuilder text = new StringBuilder(line(table.columns(), column -> quoted(column.name()), separator));
        for (int row = 0; row < table.rowCount(); row++) {
            int current = row;
            text.append(line(table.columns(), column -> cell(column, current), separator));
        }
        // Excel takes a file without the mark for its local code page.
        return NOT_ASCII.matcher(text).find() ? "\uFEFF" + text : text.toString();
    }

    private static String line(List<Column<?>> columns, Function<Column<?>, String> cell, char separator) {
        return columns.stream().map(cell).collect(Collectors.joining(String.valueOf(separator), "", "\n"));
    }

    private static String cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        if (column instanceof DoubleColumn numbers) {
            double value = numbers.getDouble(row);
            return Double.isFinite(value) ? Numeral.exact(value) : quoted(Double.toString(value));
        }
        return column instanceof NumericColumn ? String.valueOf(column.get(row)) : quoted(column.getString(row));
    }

    private static String quoted(String text) {
        String safe = CellGuard.add(text);
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
