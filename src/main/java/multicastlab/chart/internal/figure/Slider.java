package multicastlab.chart.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import multicastlab.chart.internal.plotly.Plotly;

/** Plotly's own slider over pictures computed in advance. It needs no kernel, so it also works in an exported page. */
record Slider(String name, List<String> labels) {
    private static final int HEIGHT = 80;

    /** The same pictures, all as high as the highest, with room for the slider. */
    static List<Picture> withRoom(List<Picture> frames) {
        int height = HEIGHT + frames.stream().mapToInt(Picture::height).max().orElseThrow();
        return frames.stream().map(frame -> frame.withHeight(height)).toList();
    }

    /** Puts the slider into the first frame's layout, and hides the traces of the other frames. */
    void addTo(List<ObjectNode> layouts, List<List<ObjectNode>> traces) {
        ObjectNode slider = Plotly.object("{active: 0, x: 0, len: 1, pad: {b: 8}, currentvalue: {font: {size: 14}}}");
        slider.withObjectProperty("currentvalue").put("prefix", name.isEmpty() ? "" : Plotly.escape(name) + " = ");
        boolean belowAxes =
                layouts.stream().anyMatch(layout -> !Axes.shown(layout, "x").isEmpty());
        slider.withObjectProperty("pad").put("t", belowAxes ? 52 : 8);
        List<ObjectNode> changes =
                layouts.stream().map(layout -> Plotly.object()).toList();
        addDifferences("", List.copyOf(layouts), changes);
        for (int frame = 0; frame < layouts.size(); frame++) {
            ObjectNode step = slider.withArray("steps").addObject().put("method", "update");
            ArrayNode arguments =
                    step.put("label", Plotly.escape(labels.get(frame))).putArray("args");
            ArrayNode visible = arguments.addObject().putArray("visible");
            for (int owner = 0; owner < traces.size(); owner++) {
                for (ObjectNode trace : traces.get(owner)) {
                    visible.add(owner == frame ? ownVisibility(trace) : visible.booleanNode(false));
                }
            }
            arguments.add(changes.get(frame));
        }
        traces.get(0).forEach(trace -> trace.set("visible", ownVisibility(trace)));
        traces.stream().skip(1).flatMap(List::stream).forEach(trace -> trace.put("visible", false));
        layouts.get(0).putArray("sliders").add(slider);
    }

    private static JsonNode ownVisibility(ObjectNode trace) {
        return trace.has("visible") ? trace.get("visible") : trace.booleanNode(true);
    }

    /** Lists for each frame, under names such as "yaxis.range", its value of whatever is not the same in all frames. */
    private static void addDifferences(String prefix, List<JsonNode> parts, List<ObjectNode> changes) {
        List<String> keys = parts.stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        for (String key : keys) {
            List<JsonNode> values = parts.stream().map(part -> part.path(key)).toList();
            if (values.stream().allMatch(values.get(0)::equals)) {
                continue;
            }
            if (values.stream().allMatch(value -> isChangedInPlace(value, values.get(0)))) {
                addDifferences(prefix + key + ".", values, changes);
            } else {
                for (int frame = 0; frame < values.size(); frame++) {
                    addChange(changes.get(frame), prefix, key, values.get(frame));
                }
            }
        }
    }

    /** Told only that an axis has a new type, Plotly would convert its range and its marks a second time. */
    private static boolean isChangedInPlace(JsonNode value, JsonNode first) {
        return value.isObject() && value.path("type").equals(first.path("type"));
    }

    private static void addChange(ObjectNode change, String prefix, String key, JsonNode value) {
        if (!value.isMissingNode()) {
            change.set(prefix + key, value.deepCopy());
        } else if (key.equals("range")) {
            change.put(prefix + "autorange", true);
        } else if (Axes.MARKS.contains(key)) {
            change.putArray(key);
        } else {
            change.putNull(prefix + key);
        }
    }
}
