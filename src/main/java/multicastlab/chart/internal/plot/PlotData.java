package multicastlab.chart.internal.plot;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import multicastlab.chart.internal.legend.Series;
import multicastlab.chart.internal.legend.Series.Caption;
import multicastlab.chart.internal.plotly.Plotly;
import multicastlab.network.Names;
import multicastlab.network.Text;
import multicastlab.network.Unit;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as plots read it: numbers, labels, intervals and series, with clear errors for a wrong column. */
final class PlotData {
    private static final int MAX_NAMES = 3;

    private final Table table;
    private final Map<String, List<String>> texts = new HashMap<>();

    PlotData(Table table) {
        if (table.isEmpty()) {
            throw new IllegalArgumentException("The table has no rows, so there is nothing to plot.");
        }
        this.table = table;
    }

    /** Every cell is read through here, so this is where a long plot notices an interrupt. */
    private Column<?> column(String name) {
        Progress.checkInterrupt();
        if (!table.containsColumn(name)) {
            throw new IllegalArgumentException(Names.unknown("column", name, table.columnNames()));
        }
        return table.column(name);
    }

    /** A column's name on an axis, with its unit. */
    String title(String name) {
        return name + Unit.title(column(name)).substring(column(name).name().length());
    }

    int rowCount() {
        return table.rowCount();
    }

    boolean isNumeric(String name) {
        return column(name) instanceof NumericColumn;
    }

    boolean isDated(String name) {
        Column<?> column = column(name);
        return column instanceof DateColumn || column instanceof DateTimeColumn || column instanceof InstantColumn;
    }

    /** NaN where the value is missing. */
    double number(String name, int row) {
        if (column(name) instanceof NumericColumn<?> numbers) {
            return numbers.isMissing(row) ? Double.NaN : numbers.getDouble(row);
        }
        throw new IllegalArgumentException("The column \"" + name + "\" holds no numbers. Plot a numeric column.");
    }

    private Caption label(String name, int row) {
        Column<?> column = column(name);
        if (column.isMissing(row)) {
            return Caption.of("(missing)");
        }
        Object value = column.get(row);
        if (value instanceof Double || value instanceof Float) {
            return Caption.of(Double.parseDouble(value.toString()));
        }
        return Caption.of(
                value instanceof Number || value instanceof Temporal ? value.toString() : column.getString(row));
    }

    /** Each row's value as text. Two rows have the same text only if they have the same value. */
    List<String> texts(String name) {
        return texts.computeIfAbsent(name, unread -> {
            List<Caption> labels = IntStream.range(0, rowCount())
                    .mapToObj(row -> label(name, row))
                    .toList();
            return labels.stream().map(Caption.distinct(labels)::get).toList();
        });
    }

    boolean hasInterval(String name) {
        return table.containsColumn(name + Text.PLUS_MINUS);
    }

    double halfWidth(String name, int row) {
        return number(name + Text.PLUS_MINUS, row);
    }

    /** A line of hover text for a column that tells the rows apart. */
    String hoverKey(String name, int row) {
        return hasInterval(name)
                ? hoverValue(name, row)
                : Plotly.escape(name + ": " + texts(name).get(row));
    }

    /** Lines of hover text that name a row: its first few cells of text, apart from the columns that are plotted. */
    String hoverNames(int row, String x, @Nullable String by) {
        return table.columns().stream()
                .filter(column -> column instanceof StringColumn)
                .filter(column ->
                        !column.name().equalsIgnoreCase(x) && !column.name().equalsIgnoreCase(by))
                .limit(MAX_NAMES)
                .filter(column -> !column.isMissing(row))
                .map(column -> hoverKey(column.name(), row) + "<br>")
                .collect(Collectors.joining());
    }

    /** A line of hover text for a column that was measured. */
    String hoverValue(String name, int row) {
        String value = hasInterval(name)
                ? Text.interval(number(name, row), halfWidth(name, row))
                : label(name, row).brief();
        return Plotly.escape(name + ": " + value);
    }

    /** The rows for each value of a column, in order of appearance; without a column, all rows under one name. */
    Map<Series, List<Integer>> series(@Nullable String by, String onlyName) {
        Map<Series, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < rowCount(); row++) {
            Series series =
                    by == null ? Series.named(onlyName) : new Series(label(by, row), isNumeric(by) ? by : "", false, 1);
            groups.computeIfAbsent(series, first -> new ArrayList<>()).add(row);
        }
        return groups;
    }

    static ObjectNode layout(String x, String y, @Nullable String legend) {
        ObjectNode layout = Plotly.object().put("showlegend", legend != null);
        layout.withObject("/xaxis/title").put("text", Plotly.escape(x));
        layout.withObject("/yaxis/title").put("text", Plotly.wrap(y, 44));
        if (legend != null) {
            layout.withObject("/legend/title").put("text", Plotly.escape(legend));
        }
        return layout;
    }
}
