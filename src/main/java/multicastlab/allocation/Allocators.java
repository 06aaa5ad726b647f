package multicastlab.allocation;

import multicastlab.network.Metric;

/** The built-in allocators. Each is deterministic, and either keeps to a constraint or refuses it. */
public final class Allocators {
    private static final Allocator SHORTEST_PATH =
            NamedAllocator.unconstrained("SPT", problem -> Forests.nearestServer(problem, Metric.COST));
    private static final Allocator KMB = NamedAllocator.unconstrained("KMB", Kmb::allocate);

    private Allocators() {}

    /** The paper's SPT: each receiver takes the cheapest path from its nearest server. Refuses constraints. */
    public static Allocator shortestPath() {
        return SHORTEST_PATH;
    }

    /** The paper's KMB (§3.2), which costs at most twice the optimum and takes O(E log V) time. Refuses constraints. */
    public static Allocator kmb() {
        return KMB;
    }
}
