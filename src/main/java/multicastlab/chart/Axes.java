package multicastlab.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/** The axes of a layout, and the marks on them. Values stay in data units until the figure is finished. */
final class Axes {
    private Axes() {}

    /** All axes of one direction, "x" or "y": one per panel. */
    static List<ObjectNode> of(ObjectNode layout, String direction) {
        return layout.properties().stream()
                .filter(entry -> entry.getKey().matches(direction + "axis\\d*"))
                .map(Map.Entry::getValue)
                .map(ObjectNode.class::cast)
                .toList();
    }

    static void mark(ObjectNode layout, String direction, double value, String label) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The mark \"" + label + "\" is at " + value + ". Give a finite number.");
        }
        String across = direction.equals("x") ? "y" : "x";
        double at = Json.rounded(value);
        ObjectNode line = Json.object("{type: 'line', line: {color: '#808080', width: 1, dash: 'dot'}}");
        line.put(direction + "ref", direction).put(direction + "0", at).put(direction + "1", at);
        line.put(across + "ref", across + " domain").put(across + "0", 0).put(across + "1", 1);
        layout.withArray("shapes").add(line);
        ObjectNode text = Json.object("{showarrow: false, yanchor: 'bottom', font: {size: 11, color: '#555555'}}");
        text.put(direction + "ref", direction).put(direction, at).put(across + "ref", across + " domain");
        text.put(across, 1).put("text", Json.escape(label)).put("xanchor", direction.equals("x") ? "center" : "right");
        layout.withArray("annotations").add(text);
    }

    /** Applies the theme. On a logarithmic axis Plotly wants ranges and annotations, but not shapes, as exponents. */
    static void finish(ObjectNode layout) {
        for (String direction : List.of("x", "y")) {
            for (ObjectNode axis : of(layout, direction)) {
                Json.fillIn(axis, Theme.axis());
                if (isLogarithmic(axis) && axis.get("range") instanceof ArrayNode range) {
                    ArrayNode exponents = axis.putArray("range");
                    range.forEach(end -> Json.add(exponents, Math.log10(end.asDouble())));
                }
            }
            placeAnnotations(layout, layout.path("annotations"), direction);
            for (JsonNode step : layout.at("/sliders/0/steps")) {
                placeAnnotations(layout, step.at("/args/1/annotations"), direction);
            }
        }
    }

    private static void placeAnnotations(ObjectNode layout, JsonNode annotations, String direction) {
        for (JsonNode annotation : annotations) {
            String axis = annotation.path(direction + "ref").asText().replaceFirst(direction, direction + "axis");
            if (isLogarithmic(layout.path(axis))) {
                ((ObjectNode) annotation)
                        .put(direction, Math.log10(annotation.path(direction).asDouble()));
            }
        }
    }

    private static boolean isLogarithmic(JsonNode axis) {
        return axis.path("type").asText().equals("log");
    }
}
