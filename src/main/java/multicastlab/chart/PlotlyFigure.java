package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a chart's pictures into the one figure that Plotly draws: data, layout and config. */
final class PlotlyFigure {
    private static final int TITLE_LINE_PIXELS = 21;

    /**
     * JupyterLab's renderer fits a figure to its cell by itself: it drops the layout's height and measures the cell.
     * A responsive figure would then be 100% as high as a cell that is as high as the figure, and collapse.
     */
    private static final String CONFIG =
            "{config: {responsive: false, displaylogo: false, showSendToCloud: false, typesetMath: false}}";

    private PlotlyFigure() {}

    static ObjectNode of(List<Picture> frames, @Nullable Slider slider) {
        List<ObjectNode> layouts = layouts(frames);
        List<List<ObjectNode>> traces = frames.stream().map(Picture::traces).toList();
        List<ObjectNode> all = traces.stream().flatMap(List::stream).toList();
        Legend legend = new Legend(all);
        for (int frame = 0; frame < frames.size(); frame++) {
            for (ObjectNode trace : traces.get(frame)) {
                legend.apply(trace, layouts.get(frame));
            }
        }
        if (slider != null) {
            slider.addTo(layouts, traces);
        }
        ObjectNode figure = Json.object(CONFIG);
        figure.putArray("data").addAll(all);
        return figure.set("layout", layouts.get(0));
    }

    private static List<ObjectNode> layouts(List<Picture> frames) {
        List<ObjectNode> layouts = frames.stream().map(Picture::layout).toList();
        int titleLines = layouts.stream()
                .mapToInt(layout -> Json.lineCount(layout.at("/title/text").asText()))
                .max()
                .orElseThrow();
        for (ObjectNode layout : layouts) {
            Json.fillIn(layout, Theme.layout());
            ObjectNode margin = layout.withObjectProperty("margin");
            margin.put("t", margin.path("t").asInt() + TITLE_LINE_PIXELS * (titleLines - 1));
            Axes.finish(layout);
        }
        return layouts;
    }
}
