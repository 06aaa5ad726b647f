package multicastlab.chart.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import multicastlab.chart.internal.legend.Legend;
import multicastlab.chart.internal.legend.Series;
import multicastlab.chart.internal.plotly.Plotly;

/** Draws one picture's series and marks on another's axes. */
final class Overlay {
    private Overlay() {}

    static Picture of(Picture below, Picture above) {
        ObjectNode layout = below.layout().put("showlegend", true);
        ObjectNode added = above.layout();
        requireRoom(layout, above);
        List<ObjectNode> traces = new ArrayList<>(below.traces());
        List<ObjectNode> more = above.traces();
        boolean barsMeet =
                traces.stream().anyMatch(Plotly::isBar) && more.stream().anyMatch(Plotly::isBar);
        numberCopies(traces, more);
        traces.addAll(more);
        if (barsMeet) {
            traces.forEach(BarModes::unplace);
        } else if (added.has("barmode")) {
            layout.set("barmode", added.get("barmode"));
        }
        for (String kind : Axes.MARKS) {
            added.path(kind).forEach(mark -> addOnce(layout, kind, mark));
        }
        Legend.shareTitle(layout, List.of(below.layout(), added));
        Axes.requireDrawable(layout);
        return new Picture(traces, layout);
    }

    /** Plotly would silently leave out what has no place on the axes. */
    private static void requireRoom(ObjectNode layout, Picture above) {
        if (above.layout().has("xaxis2") && !layout.has("xaxis2")) {
            throw new IllegalArgumentException("Panels cannot be added to one chart. Use plus first, and then panels.");
        }
        boolean numeric = Plotly.isOfType(layout.path("xaxis"), "linear", "log");
        if (numeric && Axes.categories(above.traces(), "x").stream().anyMatch(name -> !Plotly.isNumber(name))) {
            throw new IllegalArgumentException(
                    "One chart has numbers on its x axis, and the other has not. Show them in panels instead.");
        }
    }

    private static void numberCopies(List<ObjectNode> earlier, List<ObjectNode> later) {
        Set<Series> taken = new HashSet<>();
        earlier.forEach(trace -> Series.of(trace).ifPresent(taken::add));
        Map<Series, Series> copies = new HashMap<>();
        for (ObjectNode trace : later) {
            Series.of(trace)
                    .ifPresent(series -> copies.computeIfAbsent(series, own -> own.claim(taken))
                            .tag(trace));
        }
    }

    private static void addOnce(ObjectNode layout, String kind, JsonNode mark) {
        if (layout.path(kind).valueStream().noneMatch(mark::equals)) {
            layout.withArray(kind).add(mark);
        }
    }
}
