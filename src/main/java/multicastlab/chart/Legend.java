package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import multicastlab.chart.Theme.Style;

/** Gives each series of a whole chart one name and one look, which no other series has. */
final class Legend {
    private final Map<Label, String> names;
    private final Map<Series, Style> styles = new HashMap<>();

    Legend(List<ObjectNode> traces) {
        List<Series> all = traces.stream()
                .flatMap(trace -> Series.of(trace).stream())
                .distinct()
                .toList();
        names = Label.distinct(all.stream().map(Series::label).toList());
        List<Series> coloured = all.stream().filter(series -> !series.rings()).toList();
        List<Style> colours = Theme.styles(
                coloured.stream().map(series -> series.label().exact()).toList());
        coloured.forEach(series -> styles.put(series, colours.get(styles.size())));
        all.stream()
                .filter(Series::rings)
                .forEach(rings -> styles.put(rings, Theme.rings(styles.size() - coloured.size())));
    }

    /** Heads a shared legend as its parts head theirs, if they agree. */
    static void shareTitle(ObjectNode layout, List<Picture> parts) {
        List<String> titles = parts.stream()
                .map(part -> title(part.layout()))
                .filter(title -> !title.isEmpty())
                .distinct()
                .toList();
        layout.withObjectProperty("legend").remove("title");
        if (titles.size() == 1) {
            layout.withObject("/legend/title").put("text", titles.get(0));
        }
    }

    private static String title(ObjectNode layout) {
        return layout.at("/legend/title/text").asText();
    }

    /** Names and paints a trace of a picture with this layout. What the trace has set for itself stays. */
    void apply(ObjectNode trace, ObjectNode layout) {
        Series.of(trace).ifPresent(series -> {
            String quantity = Json.escape(series.quantity());
            String name = (quantity.isEmpty() || quantity.equals(title(layout)) ? "" : quantity + " = ")
                    + Json.escape(Objects.requireNonNull(names.get(series.label())))
                    + (series.copy() == 1 ? "" : " (" + series.copy() + ")");
            ObjectNode look = look(trace, Objects.requireNonNull(styles.get(series)));
            Json.fillIn(trace, look.put("name", name).put("legendgroup", name));
            Series.untag(trace);
        });
    }

    private static ObjectNode look(ObjectNode trace, Style style) {
        ObjectNode look = Json.object();
        if (trace.path("mode").asText().equals("none")) {
            return look.put("fillcolor", style.translucent());
        }
        ObjectNode marker = look.putObject("marker").put("color", style.colour());
        String type = trace.path("type").asText();
        if (type.equals("scatter")) {
            // Bubbles of different shapes could not be compared by their size.
            marker.put("symbol", trace.at("/marker/size").isArray() ? "circle" : style.symbol());
            look.putObject("line").put("color", style.colour()).put("dash", style.dash());
        } else if (BarModes.isBar(trace) && !style.hatching().isEmpty()) {
            marker.putObject("pattern").put("shape", style.hatching());
        }
        return look;
    }
}
