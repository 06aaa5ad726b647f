package multicastlab.network;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Marks the notices that may change an answer. A warning is a notice that starts with "Warning: ", so it stays one
 * wherever notices are passed on or printed.
 */
public final class Warnings {
    private static final String MARK = "Warning: ";

    private Warnings() {}

    /** A notice that is a warning: what was assumed, and then the call or the edit that settles it. */
    public static String of(String doubt, String remedy) {
        return MARK + doubt + " " + remedy;
    }

    /** The warnings among some lists of notices, each once. */
    @SafeVarargs
    public static List<String> among(Collection<String>... notices) {
        Stream.Builder<String> all = Stream.builder();
        for (Collection<String> some : notices) {
            some.forEach(all);
        }
        return all.build().filter(notice -> notice.startsWith(MARK)).distinct().toList();
    }

    /** What {@link Network#delayOf} must assume to compare a bound in this unit with the network's delays, if any. */
    public static List<String> ofDelayBound(Unit unit, Network network) {
        Unit own = network.unit(Metric.DELAY).orElse(null);
        if (own == null) {
            return List.of(of(
                    "The delay bounds are in " + unit
                            + ". The network states no unit, so check that its delays are too.",
                    "If they are, say so with network.withUnit(Metric.DELAY, \"" + unit + "\")."));
        }
        return unit.convertsTo(own)
                ? List.of()
                : List.of(of(
                        "The delay bounds are in " + unit + " and the network's delays in " + own
                                + ", so the bounds were converted at the speed of light in fibre, 200 km per ms."
                                + " Detours and routers add to a real delay.",
                        own.kind() == Unit.Kind.LENGTH
                                ? "To state the delays, use network.withLinks(link -> link.withDelay(…))"
                                        + ".withUnit(Metric.DELAY, \"" + unit + "\")."
                                : "To avoid that, give the bounds in " + own + "."));
    }
}
