package multicastlab.network.io.internal.writing;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import multicastlab.network.Unit;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.cell.Numeral;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as CSV or TSV, with numbers at full precision and text guarded. */
public final class CsvWriter {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\t\\r\\n]|^#");

    private CsvWriter() {}

    public static Path write(Table table, Path file) {
        Output.requireEnding(file, "End it in .csv or .tsv; a spreadsheet opens both.", "csv", "tsv");
        return Output.write(text(table, Output.ending(file).equals("tsv") ? '\t' : ','), file);
    }

    static String text(Table table, char separator) {
        StringBuilder text = new StringBuilder(line(table.columns(), column -> quoted(Unit.title(column)), separator));
        for (int row = 0; row < table.rowCount(); row++) {
            int current = row;
            text.append(line(table.columns(), column -> cell(column, current), separator));
        }
        // Excel takes a file without the mark for its local code page.
        return (CharMatcher.ascii().matchesAllOf(text) ? "" : "\uFEFF") + text;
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
        String safe = CellText.guarded(text);
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
