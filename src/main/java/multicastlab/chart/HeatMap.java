package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import multicastlab.network.Text;
import tech.tablesaw.api.Table;

/** A grid of coloured cells, one per row of a table, in the order in which the table lists them. */
final class HeatMap {
    private static final int MAX_LABELLED_CELLS = 130;

    private HeatMap() {}

    static Chart draw(Table table, String x, String y, String value) {
        PlotData data = new PlotData(table);
        Map<String, List<Integer>> columns = data.groups(x, x);
        Map<String, List<Integer>> rows = data.groups(y, y);
        ObjectNode trace = Json.object("{type: 'heatmap', colorscale: 'Cividis', hoverinfo: 'text', xgap: 1, ygap: 1}");
        trace.withObject("/colorbar/title").put("text", Json.escape(value)).put("side", "right");
        columns.keySet().forEach(name -> trace.withArray("x").add(Json.escape(name)));
        rows.keySet().forEach(name -> trace.withArray("y").add(Json.escape(name)));
        for (List<Integer> row : rows.values()) {
            ArrayNode values = trace.withArray("z").addArray();
            ArrayNode hover = trace.withArray("hovertext").addArray();
            ArrayNode labels = trace.withArray("text").addArray();
            for (int cell : cells(row, columns.values(), x, y)) {
                double number = cell < 0 ? Double.NaN : data.number(value, cell);
                Json.add(values, number);
                labels.add(Double.isNaN(number) ? "" : label(number));
                hover.add(
                        cell < 0
                                ? ""
                                : String.join(
                                        "<br>", data.hover(x, cell), data.hover(y, cell), data.hover(value, cell)));
            }
        }
        if (rows.size() * columns.size() <= MAX_LABELLED_CELLS) {
            trace.put("texttemplate", "%{text}").putObject("textfont").put("size", 11);
        }
        ObjectNode layout = PlotData.layout(x, y, null);
        Json.fillIn(layout, Json.object("{xaxis: {type: 'category'}, yaxis: {type: 'category'}}"));
        return new Chart(List.of(trace), layout).title(value + " by " + x + " and " + y);
    }

    private static String label(double number) {
        return Text.number(
                Double.isFinite(number) && Math.abs(number) < 100
                        ? Double.parseDouble(Text.format("%.3g", number))
                        : number);
    }

    /** The table's row for each cell in one line of the grid, or -1. */
    private static List<Integer> cells(List<Integer> row, Collection<List<Integer>> columns, String x, String y) {
        List<Integer> cells = new ArrayList<>();
        for (List<Integer> column : columns) {
            List<Integer> both = column.stream().filter(row::contains).toList();
            if (both.size() > 1) {
                throw new IllegalArgumentException(
                        "Several rows have the same " + x + " and " + y + ". Keep one row for each cell.");
            }
            cells.add(both.isEmpty() ? -1 : both.get(0));
        }
        return cells;
    }
}
