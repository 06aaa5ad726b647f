package multicastlab.allocation;

import multicastlab.allocation.internal.bound.LimitedBound;
import multicastlab.allocation.internal.steiner.SteinerSolver;

/**
 * A proven floor under the cost of every allocation of a problem, by Wong's dual ascent. The ascent is repeated from
 * several roots, each time without the links that the earlier ones ruled out.
 *
 * <p>Where capacities or delay bounds bind, a second bound knows them: it shares each link's cost among the receivers
 * that use it, and branches on the nodes of the trees. That takes seconds, and is left out on large problems.
 */
public final class LowerBound {
    private static final Allocator QUICK_SEARCH = Allocators.best().withEffort(16);

    private LowerBound() {}

    /**
     * No allocation of the problem costs less than this.
     *
     * @throws InfeasibleException if there is no allocation at all
     */
    public static double of(AllocationProblem problem) {
        Feasibility.require(problem);
        double free = SteinerSolver.lowerBound(problem.indexed());
        return problem.isConstrained()
                ? LimitedBound.of(
                        problem.indexed(),
                        free,
                        () -> QUICK_SEARCH.allocate(problem).cost())
                : free;
    }

    /** How far from the cheapest an allocation can be at most. */
    public static OptimalityGap gap(Allocation allocation) {
        return new OptimalityGap(allocation.cost(), of(allocation.problem()));
    }
}
