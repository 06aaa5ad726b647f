package multicastlab.allocation;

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

    /** The same method under a name, which tables and charts show. */
    default Allocator named(String name) {
        return new NamedAllocator(name, this);
    }
}
