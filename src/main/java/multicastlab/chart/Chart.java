package multicastlab.chart;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import multicastlab.network.Text;

/** An interactive Plotly figure, made by {@link Charts}. Immutable. All text shows as typed. */
public final class Chart {
    static final int TITLE_WIDTH = 88;

    private final ObjectNode figure;

    Chart(Iterable<? extends JsonNode> traces, ObjectNode layout) {
        figure = Json.MAPPER.createObjectNode();
        traces.forEach(figure.putArray("data")::add);
        figure.set("layout", layout);
    }

    ArrayNode traces() {
        return figure.withArray("data").deepCopy();
    }

    ObjectNode layout() {
        return figure.withObjectProperty("layout").deepCopy();
    }

    Chart withLayout(Consumer<ObjectNode> change) {
        ObjectNode layout = layout();
        change.accept(layout);
        return new Chart(figure.path("data"), layout);
    }

    /** Sets the title, formatted as by {@link String#format} if values are given. Let it state the finding. */
    public Chart title(String pattern, Object... values) {
        String title = Json.wrap(values.length == 0 ? pattern : Text.format(pattern, values), TITLE_WIDTH);
        return withLayout(layout -> {
            layout.withObjectProperty("title").put("text", title);
            Slider.forgetStepTitles(layout);
        });
    }

    public Chart xLabel(String label) {
        return withAxes("x", axis -> label(axis, label));
    }

    public Chart yLabel(String label) {
        return withAxes("y", axis -> label(axis, label));
    }

    private static void label(ObjectNode axis, String label) {
        axis.withObjectProperty("title").put("text", Json.escape(label));
    }

    public Chart logX() {
        return withAxes("x", Chart::logarithmic);
    }

    /** A logarithmic x axis with ticks at just these values. */
    public Chart logX(List<? extends Number> ticks) {
        return logX().withAxes("x", axis -> {
            ArrayNode values = axis.putArray("tickvals");
            ticks.forEach(tick -> Json.add(values, tick.doubleValue()));
        });
    }

    public Chart logY() {
        return withAxes("y", Chart::logarithmic);
    }

    private static void logarithmic(ObjectNode axis) {
        axis.put("type", "log").put("minorloglabels", "complete").put("exponentformat", "none");
    }

    public Chart xRange(double from, double to) {
        return withAxes("x", axis -> Json.add(Json.add(axis.putArray("range"), from), to));
    }

    public Chart yRange(double from, double to) {
        return withAxes("y", axis -> Json.add(Json.add(axis.putArray("range"), from), to));
    }

    private Chart withAxes(String direction, Consumer<ObjectNode> change) {
        return withLayout(layout -> {
            layout.withObjectProperty(direction + "axis");
            Axes.of(layout, direction).forEach(change);
        });
    }

    /** Sets the height in pixels. The width follows the page. */
    public Chart height(int pixels) {
        return withLayout(layout -> layout.put("height", pixels));
    }

    /** Adds a labelled vertical line. */
    public Chart markX(double x, String label) {
        return withLayout(layout -> Axes.mark(layout, "x", x, label));
    }

    /** Adds a labelled horizontal line. */
    public Chart markY(double y, String label) {
        return withLayout(layout -> Axes.mark(layout, "y", y, label));
    }

    /** Adds points as open rings, for example the paper's values beside ours. */
    public Chart points(String name, List<? extends Number> xs, List<? extends Number> ys) {
        return plus(new Chart(List.of(TablePlots.rings(name, xs, ys)), Json.object("{}")));
    }

    /** Draws another chart's series on this chart's axes. */
    public Chart plus(Chart other) {
        return new Chart(traces().addAll(other.traces()), layout().put("showlegend", true));
    }

    /** The figure as Plotly takes it: data, layout and config in nested maps and lists. */
    public Map<String, Object> plotly() {
        return Json.MAPPER.convertValue(finished(), new TypeReference<Map<String, Object>>() {});
    }

    /**
     * Writes a stand-alone HTML page. It holds the lab's copy of Plotly and needs no network. Where no copy is found,
     * it loads Plotly from the web instead.
     *
     * @return a sentence that says which of the two it is
     */
    public String save(Path file) {
        return StandalonePage.write(file, toString(), finished().toString());
    }

    private ObjectNode finished() {
        ObjectNode layout = layout();
        int titleLines = Json.lineCount(layout.path("title").path("text").asText());
        Json.fillIn(layout, Theme.layout());
        ObjectNode margin = layout.withObjectProperty("margin");
        margin.put("t", margin.path("t").asInt() + 21 * (Math.max(titleLines, Slider.titleLines(layout)) - 1));
        Axes.finish(layout);
        ObjectNode finished = Json.object(
                "{config: {responsive: true, displaylogo: false, showSendToCloud: false, typesetMath: false}}");
        finished.set("data", figure.path("data"));
        finished.set("layout", layout);
        return finished;
    }

    /** The title. */
    @Override
    public String toString() {
        return Json.unwrap(figure.path("layout").path("title").path("text").asText("A chart"));
    }
}
