package multicastlab.allocation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;
import multicastlab.network.Text;
import multicastlab.progress.Progress;

/**
 * The true optimum for few receivers. Trees may overlap, so each server's tree depends only on its own receivers. One
 * dynamic program finds the cheapest tree for every subset, and a second shares the receivers out among the servers.
 */
final class ExactAllocator {
    private static final double MAX_ENTRIES = 5e7;
    private static final double MAX_STEPS = 4e10;
    private static final double MAX_BOUNDED_STEPS = 1e8;
    private static final double MAX_BOUNDED_ENTRIES = 4e6;
    private static final int BYTES_PER_ENTRY = 12;
    /** Sharing out a subset is not vectorised, so a server counts as this many nodes. */
    private static final int SERVER_WEIGHT = 10;

    private ExactAllocator() {}

    static Allocation allocate(AllocationProblem problem) {
        requireSmallEnough(problem, MAX_ENTRIES, MAX_STEPS, "");
        Allocation fastest = Assignment.minimumDelay(problem);
        // The optimum without the bounds is the optimum with them, if it happens to keep them.
        Allocation unbounded = solve(problem.withDelayBound(Double.POSITIVE_INFINITY), CheapestTrees.of(problem));
        if (Allocation.fits(problem, unbounded.forest())) {
            return Allocation.of(problem, unbounded.forest());
        }
        requireSmallEnough(problem, MAX_BOUNDED_ENTRIES, MAX_BOUNDED_STEPS, " under binding delay bounds");
        return solve(problem, BoundedTrees.of(problem, fastest));
    }

    private static void requireSmallEnough(AllocationProblem problem, double entries, double steps, String when) {
        int nodes = problem.network().nodes().size();
        int servers = problem.servers().size();
        double room = Math.min(entries, Runtime.getRuntime().maxMemory() / 2.0 / BYTES_PER_ENTRY);
        int most = 0;
        while (Math.pow(2, most + 1) * (nodes + servers + 4) <= room
                && Math.pow(3, most + 1) * (nodes + SERVER_WEIGHT * (double) servers) <= steps) {
            most++;
        }
        if (problem.receivers().size() > most) {
            throw new IllegalArgumentException("exact() solves at most " + Text.count(most, "receiver") + " with "
                    + Text.count(nodes, "node") + " and " + Text.count(servers, "server") + when + ", but there are "
                    + Text.format("%,d", problem.receivers().size())
                    + ". Use best(), and LowerBound to see how close it is.");
        }
    }

    private static Allocation solve(AllocationProblem problem, SubsetTrees trees) {
        int[] servers = problem.serverNodes();
        int[][] shares = shareOut(problem, trees);
        Routes routes = new Routes(problem);
        int rest = (1 << problem.receivers().size()) - 1;
        for (int server = servers.length - 1; rest != 0; server--) {
            if (server < 0) {
                throw new IllegalStateException("Internal error: exact() found no trees for a feasible problem.");
            }
            int share = shares[server][rest];
            if (share != 0) {
                BitSet links = new BitSet();
                trees.collect(share, servers[server], links);
                IntUnaryOperator parentLink = fastestWithin(problem.network().indexed(), links, servers[server]);
                for (int bits = share; bits != 0; bits &= bits - 1) {
                    routes.follow(Integer.numberOfTrailingZeros(bits), server, parentLink);
                }
            }
            rest ^= share;
        }
        return routes.allocation();
    }

    /** By server and subset: the part that this server takes when it and the earlier ones serve the subset. */
    private static int[][] shareOut(AllocationProblem problem, SubsetTrees trees) {
        int subsets = 1 << problem.receivers().size();
        int[][] shares = new int[problem.servers().size()][subsets];
        double[] least = new double[subsets];
        Arrays.fill(least, 1, subsets, Double.POSITIVE_INFINITY);
        double[] own = new double[subsets];
        for (int server = 0; server < shares.length; server++) {
            for (int part = 1; part < subsets; part++) {
                own[part] = Integer.bitCount(part) <= problem.capacity(server)
                        ? trees.cost(part, problem.serverNodes()[server])
                        : Double.POSITIVE_INFINITY;
            }
            // Downwards, so that the smaller subsets still hold their cost without this server.
            for (int subset = subsets - 1; subset > 0; subset--) {
                Progress.checkInterrupt();
                for (int part = subset; part > 0; part = (part - 1) & subset) {
                    if (own[part] + least[subset ^ part] < least[subset]) {
                        least[subset] = own[part] + least[subset ^ part];
                        shares[server][subset] = part;
                    }
                }
            }
        }
        return shares;
    }

    /** Each node's last link on the fastest path from a root that uses only some links. */
    private static IntUnaryOperator fastestWithin(IndexedGraph graph, BitSet links, int root) {
        double[] delay = new double[graph.nodeCount()];
        Arrays.fill(delay, Double.POSITIVE_INFINITY);
        int[] parentLink = new int[graph.nodeCount()];
        NodeHeap heap = new NodeHeap(graph.nodeCount());
        delay[root] = 0;
        heap.offer(root, 0, 0);
        while (!heap.isEmpty()) {
            int node = heap.poll();
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                int link = graph.link(arc);
                if (links.get(link) && delay[node] + graph.delay(link) < delay[graph.head(arc)]) {
                    delay[graph.head(arc)] = delay[node] + graph.delay(link);
                    parentLink[graph.head(arc)] = link;
                    heap.offer(graph.head(arc), delay[graph.head(arc)], 0);
                }
            }
        }
        return node -> parentLink[node];
    }
}
