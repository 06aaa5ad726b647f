package multicastlab.allocation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.progress.Progress;

/**
 * The cheapest allocation that a seeded search finds. It is feasible whenever any is, and never costs more than that of
 * the greedy method or of KMB. Its effort is a count, not a time, so results repeat. Immutable.
 */
public final class BestAllocator implements Allocator {
    static final BestAllocator DEFAULT = new BestAllocator(64, 1);
    /** Under constraints, a round is one move per receiver and this many more. */
    private static final int EXTRA_MOVES = 10;

    private final int effort;
    private final long seed;

    private BestAllocator(int effort, long seed) {
        this.effort = effort;
        this.seed = seed;
    }

    /** Sets the number of rounds, 64 by default. The search stops sooner if it proves its result optimal. */
    public BestAllocator withEffort(int rounds) {
        if (rounds < 1) {
            throw new IllegalArgumentException("The effort is " + rounds + ". Give at least 1 round.");
        }
        return new BestAllocator(rounds, seed);
    }

    /** Sets the seed of the search, 1 by default. */
    public BestAllocator withSeed(long newSeed) {
        return new BestAllocator(effort, newSeed);
    }

    @Override
    public Allocation allocate(AllocationProblem problem) {
        if (!problem.isConstrained()) {
            return unconstrained(problem, effort);
        }
        OpenTrees.requireSmallEnough(problem);
        Allocation fastest = Assignment.minimumDelay(problem);
        Allocation ideal =
                unconstrained(AllocationProblem.of(problem.network(), problem.servers(), problem.receivers()), effort);
        Routes greedy = GreedyCost.grow(problem);
        List<Routes> starts = new ArrayList<>();
        if (greedy.waiting().length == 0) {
            starts.add(greedy);
        }
        if (Allocation.fits(problem, ideal.forest())) {
            starts.add(Routes.of(problem, ideal));
            return cheapest(starts);
        }
        Regrafting search = new Regrafting(problem, seed);
        search.repair(Routes.of(problem, ideal)).ifPresent(starts::add);
        starts.add(Routes.of(problem, fastest));
        long moves = (long) effort * (problem.receivers().size() + EXTRA_MOVES) / starts.size();
        try (Progress progress = Progress.start("Searching within the constraints", moves * starts.size())) {
            return cheapest(starts.stream()
                    .map(start -> search.improve(reroute(problem, start), moves, () -> progress.advance(1)))
                    .map(improved -> reroute(problem, improved))
                    .toList());
        }
    }

    private Allocation unconstrained(AllocationProblem problem, int rounds) {
        Routes greedy = GreedyCost.grow(problem);
        if (greedy.waiting().length > 0) {
            Assignment.requireFeasible(problem);
        }
        BitSet greedyLinks = new BitSet();
        for (int receiver = 0; receiver < problem.receivers().size(); receiver++) {
            IntStream.of(greedy.get(receiver).links).forEach(greedyLinks::set);
        }
        List<BitSet> starts = List.of(Kmb.links(problem), greedyLinks);
        return Forests.along(
                problem, SteinerSearch.run(problem, starts, rounds, seed).links());
    }

    /** Gives each server's receivers a fresh Steiner tree where that is cheaper and keeps their bounds. */
    private Routes reroute(AllocationProblem problem, Routes routes) {
        Routes result = routes.copy();
        for (int server = 0; server < problem.servers().size(); server++) {
            int number = server;
            List<Integer> members = IntStream.range(0, problem.receivers().size())
                    .filter(receiver -> routes.get(receiver).server == number)
                    .boxed()
                    .toList();
            List<String> names = members.stream().map(problem.receivers()::get).toList();
            double cost = routes.cost(server);
            Allocation fresh = unconstrained(
                    AllocationProblem.of(problem.network(), problem.servers().subList(server, server + 1), names), 1);
            if (Rounding.isBelow(fresh.cost(), cost)
                    && members.stream().allMatch(receiver -> problem.isInTime(receiver, fresh.forest()))) {
                members.forEach(receiver -> result.set(
                        receiver, result.along(fresh.pathTo(problem.receivers().get(receiver)))));
            }
        }
        return result;
    }

    private static Allocation cheapest(List<Routes> candidates) {
        return candidates.stream()
                .map(Routes::allocation)
                .min(Comparator.comparingDouble(Allocation::cost))
                .orElseThrow();
    }

    @Override
    public String toString() {
        return "best";
    }
}
