package multicastlab.chart.internal.figure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import multicastlab.chart.internal.plotly.Plotly;

/** Plotly has one bar mode for a whole figure. Bars that are given their places by hand are outside it. */
final class BarModes {
    private static final String GROUPED = "group";
    private static final double SLOT_WIDTH = 0.8;

    private BarModes() {}

    /** Puts a trace's bars at one of so many places side by side in each category. */
    static void place(ObjectNode trace, int place, int places) {
        double width = SLOT_WIDTH / places;
        trace.put("width", width).put("offset", place * width - SLOT_WIDTH / 2).put("base", 0);
    }

    static void unplace(ObjectNode trace) {
        trace.remove(List.of("width", "offset", "base"));
    }

    /** The mode for a figure of these pictures, each of which must then be passed through {@link #keptUnder}. */
    static String shared(List<Picture> parts) {
        return parts.stream()
                .filter(part -> unplaced(part.traces()).size() > 1)
                .map(BarModes::of)
                .filter(mode -> !mode.equals(GROUPED))
                .findFirst()
                .orElse(GROUPED);
    }

    /** A picture's traces, such that its bars look under the shared mode as they did under its own. */
    static List<ObjectNode> keptUnder(String shared, Picture part) {
        List<ObjectNode> traces = part.traces();
        List<ObjectNode> bars = unplaced(traces);
        if (bars.size() > 1 && !of(part).equals(shared)) {
            if (!of(part).equals(GROUPED) || !bars.stream().allMatch(BarModes::standsOnCategories)) {
                throw new IllegalArgumentException("One figure cannot have both the bar modes " + shared + " and "
                        + of(part) + ". Give these charts the same mode, or show them one by one.");
            }
            for (int place = 0; place < bars.size(); place++) {
                place(bars.get(place), place, bars.size());
            }
        }
        return traces;
    }

    private static boolean standsOnCategories(ObjectNode bars) {
        return bars.at(bars.path("orientation").asText().equals("h") ? "/y/0" : "/x/0")
                .isTextual();
    }

    private static List<ObjectNode> unplaced(List<ObjectNode> traces) {
        return traces.stream()
                .filter(trace -> Plotly.isBar(trace) && !trace.has("offset"))
                .toList();
    }

    private static String of(Picture picture) {
        return picture.layout().path("barmode").asText(GROUPED);
    }
}
