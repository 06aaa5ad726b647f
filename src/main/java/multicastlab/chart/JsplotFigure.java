package multicastlab.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tech.tablesaw.plotly.components.Figure;

/**
 * Reads a figure of Tablesaw's jsplot. That module writes JavaScript for an old Plotly, with numbers in quotes and
 * titles as plain strings, so its output is parsed as data and brought up to date. None of it is run.
 */
final class JsplotFigure {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Set<String> GAPS = Set.of("null", "NaN", "Infinity", "-Infinity");
    private static final Set<String> LABELS = Set.of("text", "labels", "name", "title");

    private JsplotFigure() {}

    static Chart read(Figure figure) {
        List<ObjectNode> traces = new ArrayList<>();
        for (int i = 0; i < figure.getTraces().length; i++) {
            traces.add(parse(figure.getTraces()[i].asJavascript(i)));
        }
        ObjectNode layout = figure.getLayout() == null
                ? Json.object("{}")
                : parse(figure.getLayout().asJavascript());
        layout.remove("width");
        for (String direction : List.of("x", "y")) {
            layout.withObjectProperty(direction + "axis");
            Axes.of(layout, direction).forEach(JsplotFigure::rangeInDataUnits);
        }
        return new Chart(traces, layout);
    }

    private static void rangeInDataUnits(ObjectNode axis) {
        if (axis.path("type").asText().equals("log") && axis.get("range") instanceof ArrayNode range) {
            ArrayNode values = axis.putArray("range");
            range.forEach(end -> values.add(Math.pow(10, end.asDouble())));
        }
    }

    private static ObjectNode parse(String script) {
        return modernised(Json.object(script.substring(script.indexOf('{'), script.lastIndexOf('}') + 1)));
    }

    private static ObjectNode modernised(ObjectNode old) {
        ObjectNode fresh = Json.object("{}");
        old.properties().forEach(entry -> {
            String key = entry.getKey();
            JsonNode value = converted(entry.getValue(), LABELS.contains(key));
            if (key.equals("title") && value.isTextual()) {
                fresh.withObjectProperty("title").set("text", value);
            } else if (key.equals("titlefont")) {
                fresh.withObjectProperty("title").set("font", value);
            } else {
                fresh.set(key, value);
            }
        });
        return fresh;
    }

    private static JsonNode converted(JsonNode value, boolean label) {
        if (value instanceof ObjectNode object) {
            return modernised(object);
        }
        if (value instanceof ArrayNode array) {
            return convertedArray(array, label);
        }
        if (value.isTextual()) {
            // Pebble has escaped these for HTML; Plotly knows numeric entities, but not &quot;.
            String text = value.asText().replace("&quot;", "\"").replace("&#39;", "'");
            return !label && (text.equals("true") || text.equals("false"))
                    ? Json.MAPPER.valueToTree(text.equals("true"))
                    : TextNode.valueOf(text.replace("<", "&lt;"));
        }
        return value.isNumber() && !Double.isFinite(value.asDouble()) ? NullNode.instance : value;
    }

    private static ArrayNode convertedArray(ArrayNode array, boolean label) {
        boolean numbers = !label;
        for (JsonNode item : array) {
            numbers &= GAPS.contains(item.asText())
                    || NUMBER.matcher(item.asText()).matches();
        }
        ArrayNode converted = Json.MAPPER.createArrayNode();
        for (JsonNode item : array) {
            if (numbers) {
                converted.add(GAPS.contains(item.asText()) ? NullNode.instance : DoubleNode.valueOf(item.asDouble()));
            } else {
                converted.add(item.isTextual() ? TextNode.valueOf(Json.escape(item.asText())) : converted(item, label));
            }
        }
        return converted;
    }
}
