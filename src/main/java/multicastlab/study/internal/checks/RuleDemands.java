package multicastlab.study.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * What a check demands of a rule in each small session: one answer to every event, trees within a factor of the
 * cheapest, and the same trees as a model's, if there is one.
 */
public record RuleDemands(
        Strategy rule, double factor, @Nullable Strategy model) {
    public static final int SESSIONS = 200;
    public static final int EVENTS = 16;

    /** What is wrong with a rule's trees, and what they were compared with. */
    public record Fault(
            String kind,
            String details,
            Forest trees,
            @Nullable Forest expected) {
        Fault when(String moment) {
            return new Fault(moment + kind, details, trees, expected);
        }
    }

    /** Joins and leaves, of which the last shows a fault. */
    public record Failure(Session session, List<String> events, Fault fault) {}

    public RuleDemands {
        Factor.check(factor);
    }

    /** Tries every session, on one thread, because a rule from a cell may keep state. */
    public List<Failure> failures() {
        List<AllocationProblem> problems = SmallProblems.list(SESSIONS, false);
        List<Failure> failures = new ArrayList<>();
        try (Progress progress = Progress.start("Checking the rule", SESSIONS)) {
            for (int seed = 0; seed < SESSIONS; seed++) {
                progress.advance(1);
                firstFailure(problems.get(seed), seed).ifPresent(failures::add);
            }
        }
        return failures;
    }

    private Optional<Failure> firstFailure(AllocationProblem drawn, int seed) {
        Random random = new Random(seed * 7919L);
        boolean hasIsland = seed >= SESSIONS / 2 && seed % 3 == 0;
        AllocationProblem problem = hasIsland ? SmallProblems.withIsland(drawn) : drawn;
        if (model != null) {
            problem = problem.withNetwork(problem.network().withCosts(link -> link.cost() + random.nextDouble() / 25));
        }
        List<String> events = random.ints(EVENTS, 0, problem.receivers().size())
                .mapToObj(problem.receivers()::get)
                .toList();
        Optional<Failure> free = RuleReplay.firstFailure(this, problem.network(), problem.servers(), events, false);
        return free.isPresent() || seed % 2 == 0
                ? free
                : RuleReplay.firstFailure(this, problem.network(), problem.servers(), events, true);
    }

    /** A failure of the same kind from which no event, node or link can be removed, with whole costs if it can. */
    public Failure shrink(Failure failure) {
        Network network = failure.session().network();
        List<String> servers = failure.session().servers();
        List<String> events = failure.events();
        boolean limited = failure.session().hasLimits();
        Stream<Optional<Failure>> fewerEvents = IntStream.range(0, events.size())
                .boxed()
                .flatMap(dropped -> Stream.of(without(events, dropped), withoutStay(events, dropped)))
                .map(rest -> RuleReplay.firstFailure(this, network, servers, rest, limited));
        // The fractions that keep paths from tying would leave a difference that is too small to see.
        Stream<Network> rounder = network.links().stream().allMatch(link -> link.cost() == Math.rint(link.cost()))
                ? Stream.empty()
                : SmallProblems.withWholeCosts(network);
        Stream<Optional<Failure>> smallerNetworks = Stream.concat(
                        SmallProblems.smaller(network, network.nodes().stream()), rounder)
                .map(rest -> RuleReplay.firstFailure(
                        this, rest, servers.stream().filter(rest::hasNode).toList(), events, limited));
        return Stream.concat(fewerEvents, smallerNetworks)
                .flatMap(Optional::stream)
                // A failure of another kind, such as a crash on a new island, would hide the one that was found.
                .filter(smaller -> smaller.fault.kind.equals(failure.fault.kind))
                .findFirst()
                .map(this::shrink)
                .orElse(failure);
    }

    private static List<String> without(List<String> events, int dropped) {
        List<String> rest = new ArrayList<>(events);
        rest.remove(dropped);
        return rest;
    }

    /** Drops an event and its receiver's next one, which keeps that receiver's later joins and leaves as they were. */
    private static List<String> withoutStay(List<String> events, int dropped) {
        int later = events.subList(dropped + 1, events.size()).indexOf(events.get(dropped));
        return without(later < 0 ? events : without(events, dropped + 1 + later), dropped);
    }
}
