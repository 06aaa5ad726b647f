package multicastlab.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.network.Forest;
import multicastlab.simulation.Trace;
import multicastlab.study.internal.checks.RuleDemands.Failure;

/** A sequence of joins and leaves at or after whose last event a strategy fails a {@link RuleCheck}. Immutable. */
public final class RuleTrial {
    private final Failure failure;

    RuleTrial(Failure failure) {
        this.failure = failure;
    }

    /** The session in which the rule fails. */
    public Session session() {
        return failure.session();
    }

    /** The receivers that join or leave in turn, as {@code Trace.of} takes them. */
    public List<String> events() {
        return failure.events();
    }

    /** The rule's trees after the last event or timer, or before it if the rule threw. */
    public Forest trees() {
        return failure.fault().trees();
    }

    /** What they were compared with: the cheapest trees, the other rule's, or this rule's second answer. */
    public Optional<Forest> expected() {
        return Optional.ofNullable(failure.fault().expected());
    }

    /** The events in words, such as "r1 joins, r2 joins, r1 leaves". */
    public String story() {
        Trace trace = Trace.of(events().toArray(String[]::new));
        return IntStream.rangeClosed(1, trace.size()).mapToObj(trace::describe).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return (session().hasLimits() ? "with capacities and delay bounds, " : "") + story() + ", and "
                + failure.fault().kind() + failure.fault().details();
    }
}
