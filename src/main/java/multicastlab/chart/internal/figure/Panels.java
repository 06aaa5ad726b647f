package multicastlab.chart.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import multicastlab.chart.internal.legend.Legend;
import multicastlab.chart.internal.legend.Series;
import multicastlab.chart.internal.plotly.Plotly;

/** Lays pictures out in a grid with one legend. Each picture's title becomes the heading of its panel. */
final class Panels {
    private static final int HEADING_LINE_PIXELS = 17;
    private static final int AXIS_PIXELS = 56;
    // Shares of the figure's width.
    private static final double MAX_GAPS = 0.4;
    private static final double COLOUR_BAR = 0.08;

    private final List<ObjectNode> traces = new ArrayList<>();
    private final Set<Object> inLegend = new HashSet<>();
    private final ObjectNode layout;
    private final String barMode;
    private final int columns;
    private final int rows;
    private final int headingPixels;
    private final int panelPixels;
    private final int gapPixels;
    private final double columnGap;

    /** Where a panel lies, in shares of the grid. The suffix ends the names of its axes. */
    private record Place(String suffix, double left, double right, double bottom, double top) {
        ArrayNode span(String direction) {
            boolean across = direction.equals("x");
            return Plotly.numbers(Math.max(0, across ? left : bottom), Math.min(1, across ? right : top));
        }

        ObjectNode domain() {
            ObjectNode domain = Plotly.object();
            Axes.DIRECTIONS.forEach(direction -> domain.set(direction, span(direction)));
            return domain;
        }
    }

    private Panels(int columns, List<Picture> pictures) {
        this.columns = columns;
        rows = (pictures.size() + columns - 1) / columns;
        boolean drawings = pictures.stream().noneMatch(Picture::showsAxes);
        int tallest = pictures.stream().mapToInt(Picture::height).max().orElseThrow();
        int headingLines = Plotly.mostLines(pictures.stream().map(picture -> picture.heading(columns)));
        headingPixels = 10 + HEADING_LINE_PIXELS * Math.max(2, headingLines);
        panelPixels = drawings ? Math.max(120, (tallest - 60) * 5 / (2 * columns + 3)) : rows == 1 ? 300 : 230;
        gapPixels = headingPixels + (drawings ? 8 : AXIS_PIXELS);
        columnGap = Math.min(drawings ? 0.03 : 0.11, MAX_GAPS / Math.max(1, columns - 1));
        barMode = BarModes.shared(pictures);
        layout = Plotly.object().put("barmode", barMode).put("height", gridPixels() + gapPixels + 56);
        layout.put("showlegend", pictures.stream().anyMatch(Panels::showsLegend));
        layout.set("margin", Plotly.object(drawings ? "{l: 12, b: 12}" : "{}").put("t", 48 + headingPixels));
        Legend.shareTitle(layout, pictures.stream().map(Picture::layout).toList());
    }

    static Picture of(int columns, List<Picture> pictures) {
        if (pictures.isEmpty() || columns < 1) {
            throw new IllegalArgumentException("Panels need at least one chart and one column.");
        }
        Panels panels = new Panels(Math.min(columns, pictures.size()), pictures);
        for (int index = 0; index < pictures.size(); index++) {
            panels.add(index, pictures.get(index));
        }
        return new Picture(panels.traces, panels.layout);
    }

    private static boolean showsLegend(Picture picture) {
        JsonNode chosen = picture.layout().path("showlegend");
        return chosen.isBoolean()
                ? chosen.asBoolean()
                : picture.traces().size() > 1 || picture.traces().stream().anyMatch(Panels::isPie);
    }

    private static boolean isPie(ObjectNode trace) {
        return Plotly.isOfType(trace, "pie");
    }

    private int gridPixels() {
        return rows * panelPixels + (rows - 1) * gapPixels;
    }

    private void add(int index, Picture picture) {
        ObjectNode own = picture.layout();
        if (own.has("xaxis2") || own.has("yaxis2") || own.has("grid")) {
            throw new IllegalArgumentException(
                    "A panel holds a chart with one pair of axes. Give all the single charts to one call of panels.");
        }
        List<ObjectNode> drawn = BarModes.keptUnder(barMode, picture);
        List<ObjectNode> colourBars =
                drawn.stream().flatMap(trace -> colourBar(trace).stream()).toList();
        Place place = place(index, !colourBars.isEmpty());
        for (ObjectNode bar : colourBars) {
            bar.setAll(Plotly.object("{xanchor: 'left', yanchor: 'top', xpad: 6, ypad: 0, thickness: 12}"));
            bar.put("x", Plotly.rounded(place.right())).put("y", Plotly.rounded(place.top()));
            bar.put("len", place.top() - place.bottom());
        }
        Axes.DIRECTIONS.forEach(direction -> addAxis(Axes.axis(own, direction), direction, place));
        drawn.forEach(trace -> addTrace(trace, own, place));
        for (String kind : Axes.MARKS) {
            own.path(kind).forEach(mark -> addMark(kind, (ObjectNode) mark, place));
        }
        addHeading(
                picture.heading(columns),
                drawn.stream().anyMatch(trace -> Plotly.isOfType(trace, "pie", "scatter3d")),
                place);
    }

    /** A heading hangs on its panel's axes if there are any, because a drawing's are smaller than its place. */
    private void addHeading(String text, boolean withoutAxes, Place place) {
        ObjectNode heading = Plotly.object("""
                {xref: 'x domain', yref: 'y domain', x: 0.5, y: 1, xanchor: 'center', yanchor: 'bottom', yshift: 4,
                 showarrow: false}""");
        if (withoutAxes) {
            heading.put("xref", "paper").put("x", (place.left() + place.right()) / 2);
            heading.put("yref", "paper").put("y", place.top());
        }
        addMark("annotations", heading.put("text", text), place);
    }

    private Place place(int index, boolean besideColourBar) {
        double width = (1 - columnGap * (columns - 1)) / columns;
        double left = (index % columns) * (width + columnGap);
        double right = left + width - (besideColourBar ? Math.min(COLOUR_BAR, width / 2) : 0);
        int row = index / columns;
        double top = 1 - (double) row * (panelPixels + gapPixels) / gridPixels();
        return new Place(
                index == 0 ? "" : String.valueOf(index + 1),
                left,
                right,
                top - (double) panelPixels / gridPixels(),
                top);
    }

    private static Optional<ObjectNode> colourBar(ObjectNode trace) {
        if (Plotly.isOfType(trace, "heatmap", "histogram2d", "contour")) {
            return Optional.of(trace.withObjectProperty("colorbar"));
        }
        return trace.at("/marker/showscale").asBoolean() || trace.path("marker").has("colorbar")
                ? Optional.of(trace.withObject("/marker/colorbar"))
                : Optional.empty();
    }

    private void addAxis(ObjectNode axis, String direction, Place place) {
        axis.put("anchor", Axes.across(direction) + place.suffix());
        axis.set("domain", place.span(direction));
        if (axis.has("scaleanchor")) {
            axis.put("scaleanchor", "x" + place.suffix());
        }
        layout.set(direction + "axis" + place.suffix(), axis);
    }

    private void addMark(String kind, ObjectNode mark, Place place) {
        for (String direction : Axes.DIRECTIONS) {
            String reference = mark.path(direction + "ref").asText();
            mark.put(direction + "ref", reference.replaceFirst("^" + direction, direction + place.suffix()));
        }
        layout.withArray(kind).add(mark);
    }

    private void addTrace(ObjectNode trace, ObjectNode own, Place place) {
        if (isPie(trace)) {
            trace.set("domain", place.domain());
        } else if (Plotly.isOfType(trace, "scatter3d")) {
            trace.put("scene", "scene" + place.suffix());
            layout.set("scene" + place.suffix(), own.withObjectProperty("scene").set("domain", place.domain()));
        } else {
            trace.put("xaxis", "x" + place.suffix()).put("yaxis", "y" + place.suffix());
        }
        if (!isPie(trace) && trace.path("showlegend").asBoolean(!trace.has("colorbar"))) {
            trace.put("showlegend", inLegend.add(legendEntry(trace)));
        }
        traces.add(trace);
    }

    /** Traces share an entry if they are of one series or group, or else have the same name and colours. */
    private static Object legendEntry(ObjectNode trace) {
        Object unmarked = trace.has("legendgroup")
                ? trace.get("legendgroup")
                : List.of(trace.path("name"), trace.at("/marker/color"), trace.at("/line/color"));
        return Series.of(trace).map(Object.class::cast).orElse(unmarked);
    }
}
