package multicastlab.allocation;

import java.util.Optional;

/**
 * A method that gives each receiver a server and a path. {@link Allocators} has the built-in ones. Write your own as a
 * lambda that ends in {@link Allocation#of}, which checks the result.
 */
@FunctionalInterface
public interface Allocator {
    /**
     * Solves a problem.
     *
     * @throws InfeasibleException if no allocation exists
     * @throws IllegalArgumentException if this method cannot handle the problem's constraints or size
     */
    Allocation allocate(AllocationProblem problem);

    /** Like {@link #allocate}, but empty if no allocation exists or the greedy method gets stuck. */
    default Optional<Allocation> tryAllocate(AllocationProblem problem) {
        try {
            return Optional.of(NamedAllocator.answer(this, problem));
        } catch (InfeasibleException | GreedyStuckException none) {
            return Optional.empty();
        }
    }

    /** The same method under a name, which tables and charts show. */
    default Allocator named(String name) {
        return new NamedAllocator(name, this);
    }
}
