package multicastlab.allocation;

import multicastlab.allocation.internal.steiner.SteinerSolver;

/**
 * A proven floor under the cost of every allocation of a problem, by Wong's dual ascent. The ascent is repeated from
 * several roots, each time without the links that the earlier ones ruled out.
 *
 * <p>It is the bound of the problem without its constraints. That holds with them too, since they only raise the cost,
 * but it is loose where they bind.
 */
public final class LowerBound {
    private LowerBound() {}

    /**
     * No allocation of the problem costs less than this.
     *
     * @throws InfeasibleException if there is no allocation at all
     */
    public static double of(AllocationProblem problem) {
        Feasibility.require(problem);
        return SteinerSolver.lowerBound(problem.indexed());
    }

    /** How far from the cheapest an allocation can be at most. */
    public static OptimalityGap gap(Allocation allocation) {
        return new OptimalityGap(allocation.cost(), of(allocation.problem()));
    }
}
