package multicastlab.study.internal.checks;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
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

/** Plays one sequence of events to a rule, and judges its trees after each and after its timers. */
final class RuleReplay {
    private static final int CAPACITY = 2;
    private static final double BOUND_OVER_SHORTEST = 2;

    /** In one wait. Timers may repeat for ever. */
    private static final int JUDGED_TIMERS = 20;

    private final RuleDemands demands;
    private final Session session;
    private final boolean limited;
    private final LiveSession live;
    private final LiveSession again;
    private final @Nullable LiveSession model;
    private final List<LiveSession> all;

    private RuleReplay(RuleDemands demands, Session session, boolean limited) {
        this.demands = demands;
        this.session = session;
        this.limited = limited;
        live = start(demands.rule(), session);
        again = start(demands.rule(), session);
        model = limited || demands.model() == null ? null : start(demands.model(), session);
        all = model == null ? List.of(live, again) : List.of(live, again, model);
    }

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
        Fault atStart = Attempt.of(
                () -> {
                    start(demands.rule(), session);
                    return null;
                },
                error -> thrown(error, Forest.builder(network, servers).build()).when("already at its start "));
        return atStart == null
                ? new RuleReplay(demands, session, limited).play(events)
                : Optional.of(new Failure(session, List.of(events.get(0)), atStart));
    }

    /** Events are one unit of time apart, as in {@code Trace.of}. After the last, timers that are still set fire. */
    private Optional<Failure> play(List<String> events) {
        for (int done = 1; done <= events.size(); done++) {
            Progress.checkInterrupt();
            int receiver = session.indexOf(events.get(done - 1));
            Fault fault = step(each -> each.toggle(receiver));
            if (fault == null) {
                fault = pass(done < events.size() ? 1 : Double.MAX_VALUE);
            }
            if (fault != null) {
                return Optional.of(new Failure(session, List.copyOf(events.subList(0, done)), fault));
            }
        }
        return Optional.empty();
    }

    private @Nullable Fault pass(double time) {
        double left = time;
        Fault fault = null;
        for (int judged = 0; fault == null && judged < JUDGED_TIMERS && untilTimer() <= left; judged++) {
            double wait = untilTimer();
            left -= wait;
            fault = step(each -> each.elapse(wait));
        }
        double rest = left;
        if (fault == null && time < Double.MAX_VALUE) {
            if (untilTimer() <= rest) {
                fault = step(each -> each.elapse(rest));
            } else {
                all.forEach(each -> each.elapse(rest));
            }
        }
        return fault == null ? null : fault.when("at a timer after that ");
    }

    private double untilTimer() {
        return all.stream().mapToDouble(LiveSession::untilTimer).min().orElseThrow();
    }

    private @Nullable Fault step(Consumer<LiveSession> change) {
        Forest before = live.forest();
        Fault fault = Attempt.of(() -> askTwice(change), error -> thrown(error, before));
        if (fault == null && model != null) {
            change.accept(model);
            fault = differenceFrom(model, live, demands);
        }
        return fault == null && !limited && Double.isFinite(demands.factor())
                ? excess(live.forest(), demands.factor())
                : fault;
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

    private static Fault thrown(Throwable error, Forest before) {
        String message = error.getMessage() == null ? "." : ": " + error.getMessage();
        return new Fault("the rule throws " + error.getClass().getSimpleName(), message, before, null);
    }

    private @Nullable Fault askTwice(Consumer<LiveSession> change) {
        change.accept(live);
        change.accept(again);
        return live.snapshot().equals(again.snapshot())
                ? null
                : new Fault(
                        "the rule answers in two ways when it is asked twice",
                        difference(live.forest(), again.forest(), "and then")
                                + " Keep nothing between calls, except in the fields of a Rule, and choose at random"
                                + " only with the arrival's or the trees' pick(…).",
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
                .orElseGet(() -> idleLinks(one).equals(idleLinks(other))
                        ? ": they keep the paths to different nodes."
                        : ": it holds " + idleLinks(one) + ", " + contrast + " " + idleLinks(other) + ".");
    }

    private static String idleLinks(Forest trees) {
        List<String> idle = trees.servers().stream()
                .flatMap(server -> trees.idleLinks(server).stream())
                .map(link -> link.from() + "–" + link.to())
                .toList();
        return idle.isEmpty() ? "no idle link" : Text.list(idle) + " idle";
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
