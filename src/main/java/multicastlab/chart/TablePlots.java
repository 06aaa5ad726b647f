package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import multicastlab.chart.Theme.Style;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Lines, points and bars from the columns of a table. */
final class TablePlots {
    /** How the rows of a series are drawn. */
    enum Kind {
        LINES,
        POINTS,
        BARS
    }

    private static final int MAX_MARKERS = 30;

    private final PlotData data;
    private final String x;
    private final String y;
    private final @Nullable String by;

    TablePlots(Table table, String x, String y, @Nullable String by) {
        this.data = new PlotData(table);
        this.x = x;
        this.y = y;
        this.by = by;
    }

    Chart draw(Kind kind) {
        Map<String, List<Integer>> series = data.groups(by, y);
        Map<String, Style> styles = Theme.styles(List.copyOf(series.keySet()));
        boolean numeric = data.isNumeric(x) && kind != Kind.BARS;
        List<ObjectNode> traces = new ArrayList<>();
        styles.forEach((name, style) -> {
            List<Integer> rows = new ArrayList<>(series.getOrDefault(name, List.of()));
            if (numeric && kind == Kind.LINES) {
                rows.sort(Comparator.comparingDouble(row -> data.number(x, row)));
            }
            if (kind == Kind.LINES && data.hasInterval(y)) {
                traces.add(band(name, rows, style, numeric));
            }
            traces.add(styled(trace(name, rows, numeric), kind, rows, style));
        });
        ObjectNode layout = PlotData.layout(x, y, by);
        layout.withObjectProperty("xaxis").put("type", numeric ? "linear" : "category");
        if (kind == Kind.BARS && x.equals(by)) {
            layout.put("barmode", "overlay").put("showlegend", false);
        }
        return new Chart(traces, layout).title(y + " by " + x);
    }

    private ObjectNode trace(String name, List<Integer> rows, boolean numeric) {
        ObjectNode trace = PlotData.series(name);
        for (int row : rows) {
            addX(trace, row, numeric);
            Json.add(trace.withArray("y"), data.number(y, row));
            String who = by == null || by.equals(x) ? "" : data.hover(by, row) + "<br>";
            trace.withArray("hovertext").add(who + data.hover(x, row) + "<br>" + data.hover(y, row));
        }
        return trace;
    }

    private void addX(ObjectNode trace, int row, boolean numeric) {
        if (numeric) {
            Json.add(trace.withArray("x"), data.number(x, row));
        } else {
            trace.withArray("x").add(Json.escape(data.text(x, row)));
        }
    }

    private ObjectNode styled(ObjectNode trace, Kind kind, List<Integer> rows, Style style) {
        ObjectNode marker = trace.putObject("marker").put("color", style.colour());
        if (kind == Kind.BARS) {
            trace.put("type", "bar");
        } else {
            marker.put("symbol", style.symbol()).put("size", kind == Kind.LINES || rows.size() > MAX_MARKERS ? 7 : 11);
            trace.put("mode", kind == Kind.POINTS ? "markers" : rows.size() > MAX_MARKERS ? "lines" : "lines+markers");
            trace.putObject("line").put("color", style.colour()).put("dash", style.dash());
        }
        if (kind != Kind.LINES && data.hasInterval(y)) {
            ObjectNode bars = trace.putObject("error_y").put("color", Theme.INK).put("thickness", 1);
            rows.forEach(row -> Json.add(bars.withArray("array"), data.halfWidth(y, row)));
        }
        return trace;
    }

    /** The confidence band: out along its upper edge and back along its lower one. */
    private ObjectNode band(String name, List<Integer> rows, Style style, boolean numeric) {
        ObjectNode band = PlotData.series(name).put("showlegend", false).put("hoverinfo", "skip");
        band.put("fill", "toself").put("fillcolor", style.translucent()).put("mode", "none");
        List<Integer> known = rows.stream()
                .filter(row -> Double.isFinite(data.number(y, row) + data.halfWidth(y, row)))
                .toList();
        for (int i = 0; i < 2 * known.size(); i++) {
            boolean upper = i < known.size();
            int row = known.get(upper ? i : 2 * known.size() - 1 - i);
            addX(band, row, numeric);
            Json.add(band.withArray("y"), data.number(y, row) + (upper ? 1 : -1) * data.halfWidth(y, row));
        }
        return band;
    }

    static ObjectNode rings(String name, List<? extends Number> xs, List<? extends Number> ys) {
        if (xs.size() != ys.size()) {
            throw new IllegalArgumentException("The points \"" + name + "\" need as many x values as y values.");
        }
        ObjectNode trace = PlotData.series(name).put("mode", "markers");
        trace.set("marker", Json.object("{symbol: 'circle-open', size: 13, color: '#222222', line: {width: 2}}"));
        ArrayNode hover = trace.putArray("hovertext");
        for (int i = 0; i < xs.size(); i++) {
            double x = xs.get(i).doubleValue();
            double y = ys.get(i).doubleValue();
            Json.add(trace.withArray("x"), x);
            Json.add(trace.withArray("y"), y);
            hover.add(Json.escape(name) + ": " + Text.number(y) + " at " + Text.number(x));
        }
        return trace;
    }
}
