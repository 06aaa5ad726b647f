package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import multicastlab.network.Names;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as plots read it: numbers, labels, intervals and series, with clear errors for a wrong column. */
final class PlotData {
    private static final String INTERVAL = " ±";

    private final Table table;

    PlotData(Table table) {
        if (table.isEmpty()) {
            throw new IllegalArgumentException("The table has no rows, so there is nothing to plot.");
        }
        this.table = table;
    }

    private Column<?> column(String name) {
        if (!table.containsColumn(name)) {
            throw new IllegalArgumentException(Names.unknown("column", name, table.columnNames()));
        }
        return table.column(name);
    }

    boolean isNumeric(String name) {
        return column(name) instanceof NumericColumn;
    }

    /** NaN where the value is missing. */
    double number(String name, int row) {
        if (column(name) instanceof NumericColumn<?> numbers) {
            return numbers.isMissing(row) ? Double.NaN : numbers.getDouble(row);
        }
        throw new IllegalArgumentException("The column \"" + name + "\" holds no numbers. Plot a numeric column.");
    }

    String text(String name, int row) {
        Column<?> column = column(name);
        Object value = column.get(row);
        return value instanceof Double || value instanceof Float
                ? Text.number(number(name, row))
                : column.getString(row);
    }

    boolean hasInterval(String name) {
        return table.containsColumn(name + INTERVAL);
    }

    double halfWidth(String name, int row) {
        return number(name + INTERVAL, row);
    }

    String hover(String name, int row) {
        String value = hasInterval(name) ? Text.interval(number(name, row), halfWidth(name, row)) : text(name, row);
        return Json.escape(name + ": " + value);
    }

    /** The rows for each value of a column, in order of appearance; without a column, all rows under one name. */
    Map<String, List<Integer>> groups(@Nullable String by, String onlyName) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            groups.computeIfAbsent(by == null ? onlyName : text(by, row), name -> new ArrayList<>())
                    .add(row);
        }
        return groups;
    }

    static ObjectNode series(String name) {
        ObjectNode trace = Json.object("{type: 'scatter', hoverinfo: 'text'}");
        return trace.put("name", Json.escape(name)).put("legendgroup", Json.escape(name));
    }

    static ObjectNode layout(String x, String y, @Nullable String legend) {
        ObjectNode layout = Json.object("{}").put("showlegend", legend != null);
        layout.withObject("/xaxis/title").put("text", Json.escape(x));
        layout.withObject("/yaxis/title").put("text", Json.wrap(y, 44));
        if (legend != null) {
            layout.withObject("/legend/title").put("text", Json.escape(legend));
        }
        return layout;
    }
}
