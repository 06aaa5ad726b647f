package multicastlab.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import multicastlab.network.Text;

/** Plotly's own slider over charts computed in advance. It needs no kernel, so it also works in an exported page. */
final class Slider {
    private static final int HEIGHT = 80;
    private static final int MAX_STEPS = 200;

    private Slider() {}

    static Chart of(String name, List<String> labels, List<Chart> frames) {
        if (frames.isEmpty() || frames.size() > MAX_STEPS || labels.size() != frames.size()) {
            throw new IllegalArgumentException(
                    "A slider takes 1 to " + MAX_STEPS + " charts and a label for each, but got "
                            + Text.count(frames.size(), "chart") + " and " + Text.count(labels.size(), "label") + ".");
        }
        List<JsonNode> traces = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (int frame = 0; frame < frames.size(); frame++) {
            for (JsonNode trace : frames.get(frame).traces()) {
                traces.add(((ObjectNode) trace).put("visible", frame == 0));
                owners.add(frame);
            }
        }
        ObjectNode layout = frames.get(0).layout();
        ObjectNode slider = Json.object("{active: 0, x: 0, len: 1, pad: {b: 8}, currentvalue: {font: {size: 14}}}");
        slider.withObjectProperty("currentvalue").put("prefix", name.isEmpty() ? "" : Json.escape(name) + " = ");
        slider.withObjectProperty("pad").put("t", layout.at("/xaxis/visible").asBoolean(true) ? 52 : 8);
        for (int frame = 0; frame < frames.size(); frame++) {
            ObjectNode step = slider.withArray("steps").addObject().put("method", "update");
            ArrayNode arguments =
                    step.put("label", Json.escape(labels.get(frame))).putArray("args");
            ArrayNode visible = arguments.addObject().putArray("visible");
            for (int owner : owners) {
                visible.add(owner == frame);
            }
            arguments.add(changingParts(frames.get(frame).layout()));
        }
        layout.putArray("sliders").add(slider);
        layout.put(
                "height",
                HEIGHT + frames.stream().mapToInt(Panels::height).max().orElseThrow());
        return new Chart(traces, layout);
    }

    private static ObjectNode changingParts(ObjectNode layout) {
        ObjectNode change = Json.object("{}");
        change.put("title.text", layout.at("/title/text").asText());
        change.set("annotations", layout.withArray("annotations"));
        change.set("shapes", layout.withArray("shapes"));
        layout.properties().stream()
                .filter(entry -> !entry.getValue().path("visible").asBoolean(true))
                .forEach(hidden ->
                        change.set(hidden.getKey() + ".range", hidden.getValue().get("range")));
        return change;
    }

    /** Keeps the steps from replacing a title that was given to the whole chart. */
    static void forgetStepTitles(ObjectNode layout) {
        layout.at("/sliders/0/steps").forEach(step -> ((ObjectNode) step.at("/args/1")).remove("title.text"));
    }

    /** The most lines that a step's title takes. */
    static int titleLines(ObjectNode layout) {
        int lines = 1;
        for (JsonNode step : layout.at("/sliders/0/steps")) {
            lines = Math.max(lines, Json.lineCount(step.at("/args/1/title.text").asText()));
        }
        return lines;
    }
}
