package multicastlab.chart.internal.legend;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import multicastlab.chart.internal.plotly.Plotly;
import multicastlab.network.Text;

/**
 * What a trace stands for. It travels with the trace, and becomes a name and a colour only when the whole chart is
 * known, so that a series looks the same in every panel and at every step of a slider.
 *
 * @param quantity the column whose value the label is, if the label is a mere number; else empty
 * @param rings whether it is drawn as black rings instead of in a colour
 * @param copy from 1: tells apart the series of one picture that have the same label
 */
public record Series(Caption label, String quantity, boolean rings, int copy) {
    static final String KEY = "series";

    public static Series named(String name) {
        return new Series(Caption.of(name), "", false, 1);
    }

    public static Optional<Series> of(ObjectNode trace) {
        return trace.get(KEY) instanceof POJONode node ? Optional.of((Series) node.getPojo()) : Optional.empty();
    }

    public ObjectNode tag(ObjectNode trace) {
        return trace.putPOJO(KEY, this);
    }

    public ObjectNode newTrace() {
        return tag(Plotly.object("{type: 'scatter', hoverinfo: 'text'}"));
    }

    /** Takes this series, or else its first copy that is not yet taken. */
    public Series claim(Set<Series> taken) {
        Series free = this;
        while (!taken.add(free)) {
            free = new Series(label, quantity, rings, free.copy + 1);
        }
        return free;
    }

    /** A value that names a series or a category, in full and as it is usually printed. */
    public record Caption(String exact, String brief) {
        public static Caption of(String text) {
            return new Caption(text, text);
        }

        public static Caption of(double number) {
            String brief = Text.number(number);
            if (!Double.isFinite(number)) {
                return of(brief);
            }
            BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
            return new Caption(Math.abs(exact.scale()) > 20 ? exact.toString() : exact.toPlainString(), brief);
        }

        /** A text for each different label, in order of appearance: the brief one, unless two would then read alike. */
        public static Map<Caption, String> distinct(Collection<Caption> labels) {
            Map<String, Long> alike =
                    labels.stream().distinct().collect(Collectors.groupingBy(Caption::brief, Collectors.counting()));
            Map<Caption, String> texts = new LinkedHashMap<>();
            labels.forEach(
                    label -> texts.put(label, alike.getOrDefault(label.brief, 0L) > 1 ? label.exact : label.brief));
            return texts;
        }
    }
}
