package multicastlab.allocation;

import multicastlab.allocation.internal.limits.GreedyCost;
import multicastlab.allocation.internal.limits.LimitedSearch;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.allocation.internal.steiner.SteinerSolver;

/**
 * The cheapest allocation that a seeded search finds. It is feasible whenever any is, and never costs more than that of
 * the greedy method or of KMB. Its effort is a count, not a time, so results repeat. Immutable.
 */
public final class BestAllocator implements Allocator {
    static final BestAllocator DEFAULT = new BestAllocator(64, 1);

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

    /** Searches for the cheapest trees that keep the problem's constraints. */
    @Override
    public Allocation allocate(AllocationProblem problem) {
        if (problem.isConstrained()) {
            LimitedSearch search = new LimitedSearch(problem.indexed(), seed);
            return Allocations.of(problem, search.run(Feasibility.fastestRoutes(problem), effort));
        }
        Routes greedy = GreedyCost.grow(problem.indexed());
        if (greedy.waiting().length > 0) {
            Feasibility.require(problem);
        }
        return Allocations.of(problem, SteinerSolver.search(problem.indexed(), greedy, effort, seed));
    }

    @Override
    public String toString() {
        return "best";
    }
}
