package multicastlab.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Tries a strategy on 200 small sessions, with ties, links that cost nothing, islands and receivers on servers' nodes.
 * The first failure is cut down to a small counterexample, which a notebook draws. Passing is evidence, not proof.
 * Immutable; each step runs the check at once.
 *
 * <pre>{@code
 * RuleCheck.of(mine)                                 // does it always find a graft, and from the arrival alone?
 * RuleCheck.of(mine).within(2)                       // never at more than twice the cheapest trees?
 * RuleCheck.of(mine).sameAs(Strategy.nearestTree())  // does it do what another rule does?
 * }</pre>
 */
public final class RuleCheck implements Tabular {
    private static final int SESSIONS = 200;
    private static final int EVENTS = 16;

    private final RuleTrial.Demands demands;
    private final List<RuleTrial> failures;
    private final @Nullable RuleTrial counterexample;

    private RuleCheck(RuleTrial.Demands demands) {
        this.demands = demands;
        List<AllocationProblem> problems = SmallProblems.list(SESSIONS, false);
        // One thread, because a rule from a cell may keep state.
        try (Progress progress = Progress.start("Checking the rule", SESSIONS)) {
            failures = IntStream.range(0, SESSIONS)
                    .mapToObj(seed -> {
                        progress.advance(1);
                        return firstFailure(problems.get(seed), seed);
                    })
                    .flatMap(Optional::stream)
                    .toList();
        }
        counterexample = failures.isEmpty() ? null : shrink(failures.get(0));
    }

    /** Checks that the rule handles every event, and does the same again when it meets the same trees. */
    public static RuleCheck of(Strategy rule) {
        return new RuleCheck(new RuleTrial.Demands(rule, Double.POSITIVE_INFINITY, null));
    }

    /** Also demands that the trees never cost more than this multiple of the cheapest for the same members. */
    public RuleCheck within(double factor) {
        if (!(factor >= 1)) {
            throw new IllegalArgumentException("The factor is " + Text.number(factor) + ". Give 1 or more.");
        }
        return new RuleCheck(new RuleTrial.Demands(demands.rule(), factor, demands.model()));
    }

    /** Also demands the same trees as another rule's. Costs are then changed a little, so that no paths tie. */
    public RuleCheck sameAs(Strategy model) {
        Objects.requireNonNull(model, "The other rule is null. Give one to compare with.");
        return new RuleCheck(new RuleTrial.Demands(demands.rule(), demands.factor(), model));
    }

    /** Whether the rule met every demand in every session. */
    public boolean passed() {
        return counterexample == null;
    }

    /** A failure from which no event, node or link can be removed. */
    public Optional<RuleTrial> counterexample() {
        return Optional.ofNullable(counterexample);
    }

    private Optional<RuleTrial> firstFailure(AllocationProblem drawn, int seed) {
        Random random = new Random(seed * 7919L);
        AllocationProblem problem = seed >= SESSIONS / 2 && seed % 3 == 0 ? withIsland(drawn) : drawn;
        if (demands.model() != null) {
            problem = problem.withNetwork(problem.network().withCosts(link -> link.cost() + random.nextDouble() / 25));
        }
        List<String> events = random.ints(EVENTS, 0, problem.receivers().size())
                .mapToObj(problem.receivers()::get)
                .toList();
        return RuleTrial.firstFailure(demands, problem.network(), problem.servers(), events);
    }

    private static AllocationProblem withIsland(AllocationProblem problem) {
        return AllocationProblem.of(
                problem.network().withLink(Link.of("island", "shore", 2)),
                Stream.concat(problem.servers().stream(), Stream.of("island")).toList(),
                Stream.concat(problem.receivers().stream(), Stream.of("shore")).toList());
    }

    private RuleTrial shrink(RuleTrial failure) {
        Network network = failure.session().network();
        List<String> servers = failure.session().servers();
        List<String> events = failure.events();
        Stream<Optional<RuleTrial>> fewerEvents = IntStream.range(0, events.size())
                .boxed()
                .flatMap(dropped -> Stream.of(without(events, dropped), withoutStay(events, dropped)))
                .map(rest -> RuleTrial.firstFailure(demands, network, servers, rest));
        Stream<Optional<RuleTrial>> smallerNetworks = Stream.concat(
                        network.nodes().stream().map(network::withoutNode),
                        network.links().stream().map(link -> network.withoutLink(link.from(), link.to())))
                .map(rest -> RuleTrial.firstFailure(
                        demands, rest, servers.stream().filter(rest::hasNode).toList(), events));
        return Stream.concat(fewerEvents, smallerNetworks)
                .flatMap(Optional::stream)
                // A failure of another kind, such as a crash on a new island, would hide the one that was found.
                .filter(failure::isLike)
                .findFirst()
                .map(this::shrink)
                .orElse(failure);
    }

    private static List<String> without(List<String> events, int dropped) {
        return IntStream.range(0, events.size())
                .filter(i -> i != dropped)
                .mapToObj(events::get)
                .toList();
    }

    /** Drops an event and its receiver's next one, which keeps that receiver's later joins and leaves as they were. */
    private static List<String> withoutStay(List<String> events, int dropped) {
        int later = events.subList(dropped + 1, events.size()).indexOf(events.get(dropped));
        return without(later < 0 ? events : without(events, dropped + 1 + later), dropped);
    }

    /** How many sessions were tried, and how many failed. */
    @Override
    public Table table() {
        return Table.create(
                "check",
                IntColumn.create("sessions").append(SESSIONS),
                IntColumn.create("events in each").append(EVENTS),
                IntColumn.create("failed").append(failures.size()));
    }

    @Override
    public String toString() {
        return counterexample != null
                ? "Failed. Counterexample: " + counterexample
                : "Passed: " + demands.rule() + " handled every event"
                        + (Double.isFinite(demands.factor())
                                ? ", within " + Text.number(demands.factor()) + " × the cheapest trees"
                                : "")
                        + (demands.model() == null ? "" : ", just as " + demands.model() + " does");
    }
}
