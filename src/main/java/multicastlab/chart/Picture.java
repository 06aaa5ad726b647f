package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;

/** What a chart shows at one time: Plotly's traces and layout, before the theme is applied. Immutable. */
final class Picture {
    static final int TITLE_WIDTH = 88;

    private final List<ObjectNode> traces;
    private final ObjectNode layout;

    /** Takes the traces and the layout over: the caller must not change them afterwards. */
    Picture(List<ObjectNode> traces, ObjectNode layout) {
        this.traces = List.copyOf(traces);
        this.layout = layout;
    }

    List<ObjectNode> traces() {
        return traces.stream().map(ObjectNode::deepCopy).toList();
    }

    ObjectNode layout() {
        return layout.deepCopy();
    }

    Picture withLayout(Consumer<ObjectNode> change) {
        ObjectNode changed = layout();
        change.accept(changed);
        return new Picture(traces, changed);
    }

    Picture titled(String title) {
        return withLayout(changed -> changed.withObjectProperty("title").put("text", Json.wrap(title, TITLE_WIDTH)));
    }

    String title() {
        return Json.unwrap(layout.at("/title/text").asText());
    }

    int height() {
        return layout.path("height").asInt(Theme.HEIGHT);
    }

    /** Whether it has axes below and beside it, as a plot has and a drawing has not. */
    boolean showsAxes() {
        return !Axes.shown(layout, "x").isEmpty();
    }
}
