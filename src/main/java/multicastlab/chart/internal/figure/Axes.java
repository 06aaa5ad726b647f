package multicastlab.chart.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import multicastlab.chart.internal.plotly.Plotly;
import multicastlab.chart.internal.plotly.Theme;
import multicastlab.network.Text;

/**
 * The axes of a picture, and the marks on them. Values stay in data units until the figure is finished.
 *
 * <p>A direction is "x" or "y". An axis has an id such as "x" or "y2", and is "xaxis" or "yaxis2" in the layout.
 */
final class Axes {
    static final List<String> DIRECTIONS = List.of("x", "y");
    /** The lists of a layout whose items refer to axes. */
    static final List<String> MARKS = List.of("annotations", "shapes");

    private Axes() {}

    /** The ids of one direction's axes: one per panel. */
    static List<String> ids(ObjectNode layout, String direction) {
        return layout.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> key.matches(direction + "axis\\d*"))
                .map(key -> key.replace("axis", ""))
                .toList();
    }

    /** The same, without the hidden axes of drawings. */
    static List<String> shown(ObjectNode layout, String direction) {
        return ids(layout, direction).stream()
                .filter(id -> layout.path(key(id)).path("visible").asBoolean(true))
                .toList();
    }

    static ObjectNode axis(ObjectNode layout, String id) {
        return layout.withObjectProperty(key(id));
    }

    static String across(String direction) {
        return direction.equals("x") ? "y" : "x";
    }

    private static String key(String id) {
        return id.replaceFirst("^[xy]", "$0axis");
    }

    /** The axes that a label, a range or a mark is meant for: drawings beside plots are left alone. */
    static List<String> targets(ObjectNode layout, String direction) {
        List<String> shown = shown(layout, direction);
        return shown.isEmpty() ? ids(layout, direction) : shown;
    }

    /** The texts that the traces place along an axis, in order of appearance. */
    static List<String> categories(List<ObjectNode> traces, String id) {
        String direction = id.substring(0, 1);
        return traces.stream()
                .filter(trace ->
                        trace.path(direction + "axis").asText(direction).equals(id))
                .flatMap(trace -> trace.path(direction).valueStream())
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .distinct()
                .toList();
    }

    static void makeLogarithmic(ObjectNode layout, List<ObjectNode> traces, String direction) {
        for (String id : shown(layout, direction)) {
            if (!categories(traces, id).stream().allMatch(Plotly::isNumber)) {
                throw new IllegalArgumentException(
                        "The " + direction + " axis has no numbers, so it cannot be logarithmic.");
            }
            axis(layout, id).setAll(Plotly.object("{type: 'log', minorloglabels: 'complete', exponentformat: 'none'}"));
        }
    }

    /** Draws a labelled line across each panel. */
    static void mark(ObjectNode layout, List<ObjectNode> traces, String direction, double value, String label) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The mark \"" + label + "\" is at " + value + ". Give a finite number.");
        }
        String across = across(direction);
        for (String id : targets(layout, direction)) {
            double at = Plotly.isOfType(axis(layout, id), "category")
                    ? placeAmong(categories(traces, id), value)
                    : Plotly.rounded(value);
            String span = axis(layout, id).path("anchor").asText(across) + " domain";
            ObjectNode line = Plotly.object("{type: 'line', line: {color: '#808080', width: 1, dash: 'dot'}}");
            line.put(direction + "ref", id).put(direction + "0", at).put(direction + "1", at);
            line.put(across + "ref", span).put(across + "0", 0).put(across + "1", 1);
            layout.withArray("shapes").add(line);
            ObjectNode text =
                    Plotly.object("{showarrow: false, yanchor: 'bottom', font: {size: 11, color: '#555555'}}");
            text.put(direction + "ref", id).put(direction, at).put(across + "ref", span);
            text.put(across, 1)
                    .put("text", Plotly.escape(label))
                    .put("xanchor", direction.equals("x") ? "center" : "right");
            layout.withArray("annotations").add(text);
        }
    }

    /** Plotly counts categories from 0, whatever they say. Where they are numbers, a mark is meant in their terms. */
    private static double placeAmong(List<String> categories, double value) {
        if (!categories.stream().allMatch(Plotly::isNumber)) {
            return value;
        }
        List<Double> numbers = categories.stream().map(Double::valueOf).toList();
        int printedAlike = categories.indexOf(Text.number(value));
        for (int place = 0; place + 1 < numbers.size(); place++) {
            double share = (value - numbers.get(place)) / (numbers.get(place + 1) - numbers.get(place));
            if (share >= 0 && share <= 1) {
                return Plotly.rounded(place + share);
            }
        }
        if (printedAlike < 0) {
            throw new IllegalArgumentException(
                    "The mark at " + Text.number(value) + " is not among " + Text.list(categories) + ".");
        }
        return printedAlike;
    }

    /** Refuses now what could not be finished later. */
    static void requireDrawable(ObjectNode layout) {
        finish(layout.deepCopy());
    }

    /**
     * Applies the theme, and refuses a mark that has no place.
     * On a logarithmic axis Plotly wants ranges and annotations, but not shapes, as exponents.
     */
    static void finish(ObjectNode layout) {
        for (String direction : DIRECTIONS) {
            for (String id : ids(layout, direction)) {
                Plotly.fillIn(axis(layout, id), Theme.axis());
                convertLogRange(axis(layout, id), Math::log10);
            }
            for (JsonNode annotation : layout.path("annotations")) {
                if (Plotly.isOfType(
                        layout.path(key(annotation.path(direction + "ref").asText())), "log")) {
                    ((ObjectNode) annotation)
                            .put(direction, exponent(annotation.path(direction).asDouble()));
                }
            }
        }
    }

    private static double exponent(double mark) {
        if (mark <= 0) {
            throw new IllegalArgumentException(
                    "A logarithmic axis has no place for a mark at " + Text.number(mark) + ". Mark a value above 0.");
        }
        return Math.log10(mark);
    }

    /** Undoes {@link #finish} for the ranges of a layout that was written for Plotly. */
    static ObjectNode inDataUnits(ObjectNode layout) {
        for (String direction : DIRECTIONS) {
            axis(layout, direction);
            ids(layout, direction).forEach(id -> convertLogRange(axis(layout, id), end -> Math.pow(10, end)));
        }
        return layout;
    }

    private static void convertLogRange(ObjectNode axis, DoubleUnaryOperator conversion) {
        if (Plotly.isOfType(axis, "log") && axis.get("range") instanceof ArrayNode range) {
            ArrayNode converted = axis.putArray("range");
            range.forEach(end -> Plotly.add(converted, conversion.applyAsDouble(end.asDouble())));
        }
    }
}
