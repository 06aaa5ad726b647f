package multicastlab.study;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import multicastlab.simulation.Trace;
import org.jspecify.annotations.Nullable;

/** A sequence of joins and leaves at whose last event a strategy fails a {@link RuleCheck}. Immutable. */
public final class RuleTrial {
    record Demands(Strategy rule, double factor, @Nullable Strategy model) {}

    private record Fault(
            String kind,
            String details,
            Forest trees,
            @Nullable Forest expected) {}

    private final Session session;
    private final List<String> events;
    private final Fault fault;

    private RuleTrial(Session session, List<String> events, Fault fault) {
        this.session = session;
        this.events = List.copyOf(events);
        this.fault = fault;
    }

    /** Empty if the rule passes, or if these servers cannot serve these receivers at all. */
    static Optional<RuleTrial> firstFailure(
            Demands demands, Network network, List<String> servers, List<String> events) {
        List<String> receivers = events.stream().distinct().toList();
        if (servers.isEmpty()
                || receivers.isEmpty()
                || !receivers.stream().allMatch(network::hasNode)
                || !AllocationProblem.of(network, servers, receivers).isFeasible()) {
            return Optional.empty();
        }
        Session session = Session.of(network, servers, receivers);
        LiveSession live = start(demands.rule, session);
        LiveSession again = start(demands.rule, session);
        LiveSession model = demands.model == null ? null : start(demands.model, session);
        for (int done = 0; done < events.size(); done++) {
            Progress.checkInterrupt();
            int receiver = session.indexOf(events.get(done));
            Fault fault = step(live, again, receiver);
            if (fault == null && model != null) {
                model.toggle(receiver);
                fault = differenceFrom(model, live, demands);
            }
            if (fault == null && Double.isFinite(demands.factor)) {
                fault = excess(live.forest(), demands.factor);
            }
            if (fault != null) {
                return Optional.of(new RuleTrial(session, events.subList(0, done + 1), fault));
            }
        }
        return Optional.empty();
    }

    private static LiveSession start(Strategy rule, Session session) {
        return rule.start(session, new SplittableRandom(1)::nextInt);
    }

    private static @Nullable Fault step(LiveSession live, LiveSession again, int receiver) {
        Forest before = live.forest();
        return Attempt.<Optional<Fault>>of(() -> Optional.ofNullable(askTwice(live, again, receiver)), error -> {
                    String message = error.getMessage() == null ? "." : ": " + error.getMessage();
                    return Optional.of(
                            new Fault("the rule throws " + error.getClass().getSimpleName(), message, before, null));
                })
                .orElse(null);
    }

    private static @Nullable Fault askTwice(LiveSession live, LiveSession again, int receiver) {
        live.toggle(receiver);
        again.toggle(receiver);
        return live.snapshot().equals(again.snapshot())
                ? null
                : new Fault(
                        "the rule answers in two ways when it is asked twice",
                        ". Keep nothing between calls, and choose at random only with the arrival's pick(…).",
                        live.forest(),
                        again.forest());
    }

    private static @Nullable Fault differenceFrom(LiveSession model, LiveSession live, Demands demands) {
        return live.snapshot().equals(model.snapshot())
                ? null
                : new Fault("its trees differ from those of " + demands.model, ".", live.forest(), model.forest());
    }

    private static @Nullable Fault excess(Forest trees, double factor) {
        Forest cheapest = Allocators.exact()
                .allocate(AllocationProblem.of(trees.network(), trees.servers(), trees.receivers()))
                .forest();
        String details = ": " + Text.number(trees.cost()) + ", where " + Text.number(cheapest.cost()) + " would do.";
        return trees.cost() <= factor * cheapest.cost() * (1 + 1e-9)
                ? null
                : new Fault("its trees cost too much", details, trees, cheapest);
    }

    boolean isLike(RuleTrial other) {
        return fault.kind.equals(other.fault.kind);
    }

    /** The session in which the rule fails. */
    public Session session() {
        return session;
    }

    /** The receivers that join or leave in turn, as {@code Trace.of} takes them. */
    public List<String> events() {
        return events;
    }

    /** The rule's trees after the last event, or before it if the rule threw. */
    public Forest trees() {
        return fault.trees;
    }

    /** What they were compared with: the cheapest trees, the other rule's, or this rule's second answer. */
    public Optional<Forest> expected() {
        return Optional.ofNullable(fault.expected);
    }

    /** The events in words, such as "r1 joins, r2 joins, r1 leaves". */
    public String story() {
        Trace trace = Trace.of(events.toArray(String[]::new));
        return IntStream.rangeClosed(1, trace.size()).mapToObj(trace::describe).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return story() + ", and " + fault.kind + fault.details;
    }
}
