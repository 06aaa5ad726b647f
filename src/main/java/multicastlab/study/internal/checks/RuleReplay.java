package multicastlab.study.internal.checks;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import multicastlab.study.internal.checks.RuleDemands.Failure;
import multicastlab.study.internal.checks.RuleDemands.Fault;
import org.jspecify.annotations.Nullable;

/** Plays one sequence of events to a rule, and judges its trees after each. */
final class RuleReplay {
    private static final int CAPACITY = 2;
    private static final double BOUND_OVER_SHORTEST = 2;

    private RuleReplay() {}

    /**
     * Empty if the rule passes, or if these servers cannot serve these receivers at all. Under limits it need only
     * answer, since the library then has a say in its trees.
     */
    static Optional<Failure> firstFailure(
            RuleDemands demands, Network network, List<String> servers, List<String> events, boolean limited) {
        List<String> receivers = events.stream().distinct().toList();
        if (servers.isEmpty()
                || receivers.isEmpty()
                || !receivers.stream().allMatch(network::hasNode)
                || !AllocationProblem.of(network, servers, receivers).isFeasible()) {
            return Optional.empty();
        }
        Session free = Session.of(network, servers, receivers);
        Session session = limited ? withLimits(free) : free;
        LiveSession live = start(demands.rule(), session);
        LiveSession again = start(demands.rule(), session);
        LiveSession model = limited || demands.model() == null ? null : start(demands.model(), session);
        for (int done = 0; done < events.size(); done++) {
            Progress.checkInterrupt();
            int receiver = session.indexOf(events.get(done));
            Fault fault = step(live, again, receiver);
            if (fault == null && model != null) {
                model.toggle(receiver);
                fault = differenceFrom(model, live, demands);
            }
            if (fault == null && !limited && Double.isFinite(demands.factor())) {
                fault = excess(live.forest(), demands.factor());
            }
            if (fault != null) {
                return Optional.of(new Failure(session, List.copyOf(events.subList(0, done + 1)), fault));
            }
        }
        return Optional.empty();
    }

    private static Session withLimits(Session free) {
        Session session = free.withCapacity(CAPACITY);
        for (String receiver : free.receivers()) {
            double shortest = free.servers().stream()
                    .mapToDouble(server -> free.routes(server).distanceTo(receiver))
                    .min()
                    .orElseThrow();
            session = session.withDelayBound(receiver, BOUND_OVER_SHORTEST * shortest);
        }
        return session;
    }

    private static LiveSession start(Strategy rule, Session session) {
        return rule.start(session, new SplittableRandom(1)::nextInt);
    }

    private static @Nullable Fault step(LiveSession live, LiveSession again, int receiver) {
        Forest before = live.forest();
        return Attempt.of(() -> askTwice(live, again, receiver), error -> {
            String message = error.getMessage() == null ? "." : ": " + error.getMessage();
            return new Fault("the rule throws " + error.getClass().getSimpleName(), message, before, null);
        });
    }

    private static @Nullable Fault askTwice(LiveSession live, LiveSession again, int receiver) {
        live.toggle(receiver);
        again.toggle(receiver);
        return live.snapshot().equals(again.snapshot())
                ? null
                : new Fault(
                        "the rule answers in two ways when it is asked twice",
                        difference(live.forest(), again.forest(), "and then")
                                + " Keep nothing between calls, and choose at random only with the arrival's pick(…).",
                        live.forest(),
                        again.forest());
    }

    private static @Nullable Fault differenceFrom(LiveSession model, LiveSession live, RuleDemands demands) {
        return live.snapshot().equals(model.snapshot())
                ? null
                : new Fault(
                        "its trees differ from those of " + demands.model(),
                        difference(live.forest(), model.forest(), "where that rule gives it"),
                        live.forest(),
                        model.forest());
    }

    /** Names the first receiver whose paths differ, since the two sets of trees may cost the same. */
    private static String difference(Forest one, Forest other, String contrast) {
        return Stream.concat(one.receivers().stream(), other.receivers().stream())
                .filter(name -> !path(one, name).equals(path(other, name)))
                .findFirst()
                .map(name -> ": " + name + " gets " + path(one, name) + ", " + contrast + " " + path(other, name) + ".")
                .orElse(".");
    }

    private static String path(Forest trees, String receiver) {
        if (!trees.receivers().contains(receiver)) {
            return "no server";
        }
        List<String> nodes = trees.pathTo(receiver);
        return nodes.size() == 1 ? "the server on its own node" : String.join(" → ", nodes);
    }

    private static @Nullable Fault excess(Forest trees, double factor) {
        Forest cheapest = Allocators.exact()
                .allocate(AllocationProblem.of(trees.network(), trees.servers(), trees.receivers()))
                .forest();
        String cost = Text.number(trees.cost());
        String least = Text.number(cheapest.cost());
        String details = cost.equals(least)
                ? ": " + Text.number(trees.cost() - cheapest.cost()) + " more than the " + least + " that would do."
                : ": " + cost + ", where " + least + " would do.";
        return Factor.exceeds(trees.cost(), factor * cheapest.cost())
                ? new Fault("its trees cost too much", details, trees, cheapest)
                : null;
    }
}
