package multicastlab.allocation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;
import multicastlab.progress.Parallel;
import multicastlab.progress.Progress;

/**
 * Dreyfus and Wagner's dynamic program, in the form of Erickson, Monma and Veinott. A tree from a node either forks
 * there into trees for two parts of the subset, or follows a link first. Takes O(3^m V + 2^m E log V) time.
 */
final class CheapestTrees implements SubsetTrees {
    private final IndexedGraph graph;
    private final int[] receivers;
    private final double[][] cost;
    /** The first link of each tree; -1 if it forks or ends at its node. */
    private final int[][] via;

    private CheapestTrees(AllocationProblem problem) {
        graph = problem.network().indexed();
        receivers = problem.receiverNodes();
        cost = new double[1 << receivers.length][];
        via = new int[cost.length][];
    }

    static CheapestTrees of(AllocationProblem problem) {
        CheapestTrees trees = new CheapestTrees(problem);
        // Starting threads takes longer than a small problem does.
        boolean small = (long) trees.cost.length * trees.graph.nodeCount() < 50_000;
        try (Progress progress = Progress.start("Solving subsets of receivers", trees.cost.length - 1L)) {
            for (int size = 1; size <= trees.receivers.length; size++) {
                int[] layer = subsetsOfSize(size, trees.cost.length);
                int tasks = small ? 1 : layer.length;
                Parallel.forEach(tasks, task -> {
                    for (int i = task; i < layer.length; i += tasks) {
                        trees.solve(layer[i]);
                        progress.advance(1);
                    }
                });
            }
        }
        return trees;
    }

    private static int[] subsetsOfSize(int size, int count) {
        return IntStream.range(0, count)
                .filter(subset -> Integer.bitCount(subset) == size)
                .toArray();
    }

    private void solve(int subset) {
        double[] least = new double[graph.nodeCount()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        // The lowest receiver stays out of the part, so that each split comes once.
        int others = subset & (subset - 1);
        if (others == 0) {
            least[receivers[Integer.numberOfTrailingZeros(subset)]] = 0;
        }
        for (int part = others; part > 0; part = (part - 1) & others) {
            lowerToSum(least, cost[part], cost[subset ^ part]);
        }
        via[subset] = spread(least);
        cost[subset] = least;
    }

    private static void lowerToSum(double[] least, double[] one, double[] other) {
        for (int node = 0; node < least.length; node++) {
            least[node] = Math.min(least[node], one[node] + other[node]);
        }
    }

    private int[] spread(double[] least) {
        int[] first = new int[least.length];
        Arrays.fill(first, -1);
        NodeHeap heap = new NodeHeap(least.length);
        // Most nodes keep their cost, so only those that gain go through the heap.
        for (int next = 0; next < least.length || !heap.isEmpty(); next++) {
            int node = next < least.length ? next : heap.poll();
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                double through = least[node] + graph.cost(graph.link(arc));
                if (through < least[graph.head(arc)]) {
                    least[graph.head(arc)] = through;
                    first[graph.head(arc)] = graph.link(arc);
                    heap.offer(graph.head(arc), through, 0);
                }
            }
        }
        return first;
    }

    @Override
    public double cost(int subset, int node) {
        return cost[subset][node];
    }

    @Override
    public void collect(int subset, int node, BitSet links) {
        int fork = node;
        while (via[subset][fork] >= 0) {
            links.set(via[subset][fork]);
            fork = Routes.otherEnd(graph, via[subset][fork], fork);
        }
        int others = subset & (subset - 1);
        for (int part = others; part > 0; part = (part - 1) & others) {
            // The very sum that solve() took, so it is equal to the last bit.
            if (cost[part][fork] + cost[subset ^ part][fork] == cost[subset][fork]) {
                collect(part, fork, links);
                collect(subset ^ part, fork, links);
                return;
            }
        }
    }
}
