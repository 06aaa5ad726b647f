package multicastlab.chart.internal.legend;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import multicastlab.chart.internal.legend.Series.Caption;
import multicastlab.chart.internal.plotly.Plotly;

/** Gives each series of a whole chart one name and one look, which no other series has. */
public final class Legend {
    private final Map<Caption, String> names;
    private final Map<Series, Style> styles = new HashMap<>();

    public Legend(List<ObjectNode> traces) {
        List<Series> all = traces.stream()
                .flatMap(trace -> Series.of(trace).stream())
                .distinct()
                .toList();
        names = Caption.distinct(all.stream().map(Series::label).toList());
        List<Series> coloured = all.stream().filter(series -> !series.rings()).toList();
        List<Style> colours =
                Style.of(coloured.stream().map(series -> series.label().exact()).toList());
        coloured.forEach(series -> styles.put(series, colours.get(styles.size())));
        all.stream()
                .filter(Series::rings)
                .forEach(rings -> styles.put(rings, Style.rings(styles.size() - coloured.size())));
    }

    /** Heads a shared legend as its parts head theirs, if they agree. */
    public static void shareTitle(ObjectNode layout, List<ObjectNode> parts) {
        List<String> titles = parts.stream()
                .map(Legend::title)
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
    public void apply(ObjectNode trace, ObjectNode layout) {
        Series.of(trace).ifPresent(series -> {
            String quantity = Plotly.escape(series.quantity());
            String name = (quantity.isEmpty() || quantity.equals(title(layout)) ? "" : quantity + " = ")
                    + Plotly.escape(Objects.requireNonNull(names.get(series.label())))
                    + (series.copy() == 1 ? "" : " (" + series.copy() + ")");
            ObjectNode look = look(trace, Objects.requireNonNull(styles.get(series)));
            Plotly.fillIn(trace, look.put("name", name).put("legendgroup", name));
            trace.remove(Series.KEY);
        });
    }

    private static ObjectNode look(ObjectNode trace, Style style) {
        ObjectNode look = Plotly.object();
        if (isBand(trace)) {
            return look.put("fillcolor", style.translucent());
        }
        ObjectNode marker = look.putObject("marker").put("color", style.colour());
        if (Plotly.isOfType(trace, "scatter")) {
            // Bubbles of different shapes could not be compared by their size.
            marker.put("symbol", trace.at("/marker/size").isArray() ? "circle" : style.symbol());
            look.putObject("line").put("color", style.colour()).put("dash", style.dash());
        } else if (Plotly.isBar(trace) && !style.hatching().isEmpty()) {
            marker.putObject("pattern").put("shape", style.hatching());
        }
        return look;
    }

    private static boolean isBand(ObjectNode trace) {
        return trace.path("mode").asText().equals("none");
    }
}
