package multicastlab.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lays charts out in a grid with one legend. Each chart's title becomes the heading of its panel. */
final class Panels {
    private static final int HEADING_PIXELS = 44;
    private static final int AXIS_PIXELS = 56;

    private final List<JsonNode> traces = new ArrayList<>();
    private final Set<String> inLegend = new HashSet<>();
    private final ObjectNode layout;
    private final int columns;
    private final int rows;
    private final int panelPixels;
    private final int gapPixels;
    private final double columnGap;

    private Panels(int columns, List<Chart> charts) {
        this.columns = columns;
        rows = (charts.size() + columns - 1) / columns;
        layout = charts.get(0).layout();
        layout.remove(List.of("title", "annotations", "shapes"));
        boolean drawings = charts.stream()
                .noneMatch(chart -> chart.layout().at("/xaxis/visible").asBoolean(true));
        int tallest = charts.stream().mapToInt(Panels::height).max().orElseThrow();
        panelPixels = drawings ? Math.max(120, (tallest - 60) * 5 / (2 * columns + 3)) : rows == 1 ? 300 : 230;
        gapPixels = HEADING_PIXELS + (drawings ? 8 : AXIS_PIXELS);
        columnGap = drawings ? 0.03 : 0.11;
    }

    static Chart of(int columns, List<Chart> charts) {
        if (charts.isEmpty() || columns < 1) {
            throw new IllegalArgumentException("Panels need at least one chart and one column.");
        }
        Panels panels = new Panels(Math.min(columns, charts.size()), charts);
        for (int index = 0; index < charts.size(); index++) {
            panels.add(index, charts.get(index));
        }
        panels.layout.put("height", panels.gridPixels() + panels.gapPixels + 56);
        panels.layout.withObjectProperty("margin").put("t", 48 + HEADING_PIXELS);
        return new Chart(panels.traces, panels.layout);
    }

    static int height(Chart chart) {
        return chart.layout().path("height").asInt(Theme.layout().path("height").asInt());
    }

    private int gridPixels() {
        return rows * panelPixels + (rows - 1) * gapPixels;
    }

    private void add(int index, Chart chart) {
        ObjectNode own = chart.layout();
        if (own.has("sliders") || own.has("xaxis2")) {
            throw new IllegalArgumentException("A panel holds one plain chart. Put the slider around the panels.");
        }
        String suffix = index == 0 ? "" : String.valueOf(index + 1);
        double width = (1 - columnGap * (columns - 1)) / columns;
        double left = (index % columns) * (width + columnGap);
        int row = index / columns;
        double top = 1 - (double) row * (panelPixels + gapPixels) / gridPixels();
        addAxis(own, "x", suffix, left, Math.min(1, left + width));
        addAxis(own, "y", suffix, Math.max(0, top - (double) panelPixels / gridPixels()), top);
        chart.traces().forEach(trace -> addTrace((ObjectNode) trace, suffix));
        ObjectNode heading = Json.object("""
                {xref: 'x domain', yref: 'y domain', x: 0.5, y: 1, xanchor: 'center', yanchor: 'bottom', yshift: 4,
                 showarrow: false}""");
        heading.put("text", Json.wrap(Json.unwrap(own.at("/title/text").asText()), Chart.TITLE_WIDTH / columns));
        own.withArray("annotations").add(heading);
        for (String kind : List.of("annotations", "shapes")) {
            for (JsonNode item : own.path(kind)) {
                ((ObjectNode) item).put("xref", item.path("xref").asText().replaceFirst("^x", "x" + suffix));
                ((ObjectNode) item).put("yref", item.path("yref").asText().replaceFirst("^y", "y" + suffix));
                layout.withArray(kind).add(item);
            }
        }
        layout.put(
                "showlegend",
                layout.path("showlegend").asBoolean(true)
                        || own.path("showlegend").asBoolean(true));
    }

    private void addAxis(ObjectNode own, String direction, String suffix, double from, double to) {
        ObjectNode axis = own.withObjectProperty(direction + "axis");
        axis.put("anchor", (direction.equals("x") ? "y" : "x") + suffix);
        Json.add(Json.add(axis.putArray("domain"), from), to);
        if (axis.has("scaleanchor")) {
            axis.put("scaleanchor", "x" + suffix);
        }
        layout.set(direction + "axis" + suffix, axis);
    }

    private void addTrace(ObjectNode trace, String suffix) {
        trace.put("xaxis", "x" + suffix).put("yaxis", "y" + suffix);
        if (trace.path("showlegend").asBoolean(true)) {
            trace.put("showlegend", inLegend.add(trace.path("name").asText()));
        }
        traces.add(trace);
    }
}
