package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.util.Optional;
import java.util.Set;

/**
 * What a trace stands for. It travels with the trace, and becomes a name and a colour only when the whole chart is
 * known, so that a series looks the same in every panel and at every step of a slider.
 *
 * @param quantity the column whose value the label is, if the label is a mere number; else empty
 * @param rings whether it is drawn as black rings instead of in a colour
 * @param copy from 1: tells apart the series of one picture that have the same label
 */
record Series(Label label, String quantity, boolean rings, int copy) {
    private static final String KEY = "series";

    static Series named(String name) {
        return new Series(Label.of(name), "", false, 1);
    }

    static Optional<Series> of(ObjectNode trace) {
        return trace.get(KEY) instanceof POJONode node ? Optional.of((Series) node.getPojo()) : Optional.empty();
    }

    /** Takes the series off a trace, which is then plain Plotly. */
    static void untag(ObjectNode trace) {
        trace.remove(KEY);
    }

    ObjectNode tag(ObjectNode trace) {
        return trace.putPOJO(KEY, this);
    }

    ObjectNode newTrace() {
        return tag(Json.object("{type: 'scatter', hoverinfo: 'text'}"));
    }

    /** This series, or else its first copy that is not taken. */
    Series unlike(Set<Series> taken) {
        Series free = this;
        while (taken.contains(free)) {
            free = new Series(label, quantity, rings, free.copy + 1);
        }
        return free;
    }
}
