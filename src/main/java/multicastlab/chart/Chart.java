package multicastlab.chart;

import static multicastlab.chart.Arguments.given;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;

/**
 * An interactive Plotly figure, made by {@link Charts}. Immutable. All text shows as typed.
 *
 * <p>Labels, ranges, scales and marks apply to every panel, and to every step of a slider.
 */
public final class Chart {
    /** Plotly ignores a smaller height. */
    private static final int MIN_HEIGHT = 10;

    private final List<Picture> frames;
    private final @Nullable Slider slider;

    Chart(Picture picture) {
        this(List.of(picture), null);
    }

    Chart(List<Picture> frames, @Nullable Slider slider) {
        this.frames = frames;
        this.slider = slider;
    }

    /** The one picture of a chart that is to become a panel or a slider's step. */
    Picture still() {
        if (slider != null) {
            throw new IllegalArgumentException(
                    "A slider cannot go into a panel or another slider. Put one slider around the whole.");
        }
        return frames.get(0);
    }

    private Chart each(UnaryOperator<Picture> change) {
        return new Chart(frames.stream().map(change).toList(), slider);
    }

    /** Sets the title, formatted as by {@link String#format} if values are given. Let it state the finding. */
    public Chart title(String pattern, Object... values) {
        given(pattern, "title");
        try {
            String title = given(values, "title's value").length == 0 ? pattern : Text.format(pattern, values);
            return each(picture -> picture.titled(title));
        } catch (IllegalFormatException e) {
            throw new IllegalArgumentException(
                    "The title \"" + pattern + "\" does not fit its values (" + e.getMessage()
                            + "). Write %s for any value, %.2f for a double, %d for an int and %% for a percent sign.",
                    e);
        }
    }

    /** Names the x axis. */
    public Chart xLabel(String label) {
        return label("x", label);
    }

    /** Names the y axis. */
    public Chart yLabel(String label) {
        return label("y", label);
    }

    private Chart label(String direction, String label) {
        String text = Json.escape(given(label, "label"));
        return each(picture -> Axes.change(
                picture, direction, axis -> axis.withObjectProperty("title").put("text", text)));
    }

    /** Makes the x axis logarithmic, which leaves out values of 0 and below. */
    public Chart logX() {
        return each(picture -> Axes.logarithmic(picture, "x"));
    }

    /** A logarithmic x axis with ticks at just these values. */
    public Chart logX(List<? extends Number> ticks) {
        double[] at = Arguments.numbers(ticks, "tick");
        if (at.length == 0) {
            return logX();
        }
        return logX().each(picture -> Axes.change(picture, "x", axis -> axis.set("tickvals", Json.numbers(at))));
    }

    /** Makes the y axis logarithmic, which leaves out values of 0 and below. */
    public Chart logY() {
        return each(picture -> Axes.logarithmic(picture, "y"));
    }

    /** Shows the x axis from one value to another; an infinite end follows the data. */
    public Chart xRange(double from, double to) {
        return range("x", from, to);
    }

    /** Shows the y axis from one value to another; an infinite end follows the data. */
    public Chart yRange(double from, double to) {
        return range("y", from, to);
    }

    private Chart range(String direction, double from, double to) {
        if (!(from < to || from > to)) {
            throw new IllegalArgumentException(
                    "A range needs two different numbers, but got " + from + " and " + to + ".");
        }
        ArrayNode ends = Json.numbers(from, to);
        return each(picture -> Axes.change(picture, direction, axis -> axis.set("range", ends)));
    }

    /** Sets the height in pixels. The width follows the page. */
    public Chart height(int pixels) {
        if (pixels < MIN_HEIGHT) {
            throw new IllegalArgumentException(
                    "A chart's height is at least " + MIN_HEIGHT + " pixels, but got " + pixels + ".");
        }
        return each(picture -> picture.withLayout(layout -> layout.put("height", pixels)));
    }

    /** Adds a labelled vertical line. */
    public Chart markX(double x, String label) {
        return each(picture -> Axes.mark(picture, "x", x, given(label, "label")));
    }

    /** Adds a labelled horizontal line. */
    public Chart markY(double y, String label) {
        return each(picture -> Axes.mark(picture, "y", y, given(label, "label")));
    }

    /** Adds points as open rings, for example the paper's values beside ours. */
    public Chart points(String name, List<? extends Number> xs, List<? extends Number> ys) {
        return plus(new Chart(TablePlots.rings(
                given(name, "name"), Arguments.numbers(xs, "x value"), Arguments.numbers(ys, "y value"))));
    }

    /** Draws another chart's series and marks on this chart's axes. A name that is taken gets a number: "cost (2)". */
    public Chart plus(Chart other) {
        Slider others = given(other, "chart").slider;
        if (slider != null && others != null && !slider.labels().equals(others.labels())) {
            throw new IllegalArgumentException("The two sliders have different steps. Use plus inside one slider.");
        }
        List<Picture> sums = IntStream.range(0, Math.max(frames.size(), other.frames.size()))
                .mapToObj(step -> Axes.checked(Overlay.of(frameAt(step), other.frameAt(step))))
                .toList();
        return slider == null && others != null ? new Chart(Slider.withRoom(sums), others) : new Chart(sums, slider);
    }

    private Picture frameAt(int step) {
        return frames.get(slider == null ? 0 : step);
    }

    /** The figure as Plotly takes it: data, layout and config in nested maps and lists. */
    public Map<String, Object> plotly() {
        return Json.MAPPER.convertValue(PlotlyFigure.of(frames, slider), new TypeReference<Map<String, Object>>() {});
    }

    /**
     * Writes a stand-alone HTML page. It holds the lab's copy of Plotly and needs no network. Where no copy is found,
     * it loads Plotly from the web instead.
     *
     * @return a sentence that says which of the two it is
     */
    public String save(Path file) {
        return StandalonePage.write(given(file, "file"), toString(), PlotlyFigure.of(frames, slider));
    }

    /** Writes a stand-alone HTML page to the file of this name. */
    public String save(String file) {
        return save(Path.of(given(file, "file")));
    }

    /** The title. */
    @Override
    public String toString() {
        String title = frames.get(0).title();
        return title.isEmpty() ? "A chart" : title;
    }
}
