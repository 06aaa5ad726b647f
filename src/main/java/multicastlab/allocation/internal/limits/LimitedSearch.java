package multicastlab.allocation.internal.limits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.DisjointTrees;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Rounding;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.allocation.internal.steiner.SteinerSolver;
import multicastlab.progress.Progress;

/**
 * The search for cheap trees under capacities and delay bounds. The trees that ignore the limits are used if they fit.
 * Otherwise {@link Regrafting} improves them, once repaired, and the greedy and the fastest trees too.
 */
public final class LimitedSearch {
    /** A round is one move per receiver and this many more. */
    private static final int EXTRA_MOVES = 10;

    private final IndexedProblem problem;
    private final long seed;

    /** Prepares the search, or refuses a problem that is too large for it. */
    public LimitedSearch(IndexedProblem problem, long seed) {
        GraftableTrees.requireSmallEnough(problem);
        this.problem = problem;
        this.seed = seed;
    }

    /** The cheapest routes found in some rounds, given the fastest ones that keep the limits. */
    public Routes run(Routes fastest, int rounds) {
        Routes ideal = withoutLimits(problem.serverNodes(), problem.receiverNodes(), rounds)
                .routes(problem);
        Routes greedy = GreedyCost.grow(problem);
        List<Routes> starts = new ArrayList<>(greedy.waiting().length == 0 ? List.of(greedy) : List.of());
        if (ideal.keepLimits()) {
            starts.add(ideal);
        } else {
            Regrafting search = new Regrafting(problem, seed);
            search.repair(ideal).ifPresent(starts::add);
            starts.add(fastest);
            long moves = (long) rounds * (problem.receiverCount() + EXTRA_MOVES) / starts.size();
            try (Progress progress = Progress.start("Searching within the constraints", moves * starts.size())) {
                starts.replaceAll(start -> reroute(search.improve(reroute(start), moves, () -> progress.advance(1))));
            }
        }
        return Collections.min(starts, Comparator.comparingDouble(Routes::cost));
    }

    private DisjointTrees withoutLimits(int[] serverNodes, int[] receiverNodes, int rounds) {
        IndexedProblem free = IndexedProblem.of(problem.graph(), serverNodes, receiverNodes);
        return SteinerSolver.search(free, GreedyCost.grow(free), rounds, seed);
    }

    /** Gives each server's receivers a fresh Steiner tree where that is cheaper and keeps their bounds. */
    private Routes reroute(Routes routes) {
        Routes result = routes;
        for (int server = 0; server < problem.serverCount(); server++) {
            int[] members = routes.members(server).toArray();
            int[] nodes = IntStream.of(members)
                    .map(member -> problem.receiverNodes()[member])
                    .toArray();
            DisjointTrees tree = withoutLimits(new int[] {problem.serverNodes()[server]}, nodes, 1);
            Routes fresh = result.copy();
            for (int member : members) {
                fresh.follow(member, server, tree::parentLink);
            }
            if (Rounding.isBelow(fresh.costOf(server), routes.costOf(server))
                    && IntStream.of(members).allMatch(fresh::isInTime)) {
                result = fresh;
            }
        }
        return result;
    }
}
