package multicastlab.allocation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import multicastlab.network.Forest;
import multicastlab.network.ForestBuilder;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;

/** Turns what a search found into a checked allocation. */
final class Forests {
    private Forests() {}

    /** Each receiver on the shortest path from its nearest server. Constraints are checked, not sought. */
    static Allocation nearestServer(AllocationProblem problem, Metric metric) {
        ShortestPaths paths = ShortestPaths.from(problem.network().indexed(), metric, problem.serverNodes());
        requireReachable(problem, paths::reaches);
        return disjoint(problem, paths::source, paths::parent);
    }

    /** Grows disjoint trees from the servers along some links, and drops those that no receiver needs. */
    static Allocation along(AllocationProblem problem, BitSet links) {
        IndexedGraph graph = problem.network().indexed();
        int[] parent = new int[graph.nodeCount()];
        int[] server = new int[graph.nodeCount()];
        Arrays.fill(server, -1);
        int[] queue = new int[graph.nodeCount()];
        int end = 0;
        for (int node : problem.serverNodes()) {
            server[node] = node;
            queue[end++] = node;
        }
        for (int next = 0; next < end; next++) {
            int node = queue[next];
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                int child = graph.head(arc);
                if (server[child] < 0 && links.get(graph.link(arc))) {
                    server[child] = server[node];
                    parent[child] = node;
                    queue[end++] = child;
                }
            }
        }
        requireReachable(problem, node -> server[node] >= 0);
        return disjoint(problem, node -> server[node], node -> parent[node]);
    }

    private static Allocation disjoint(AllocationProblem problem, IntUnaryOperator serverOf, IntUnaryOperator parent) {
        ForestBuilder forest = Forest.builder(problem.network(), problem.servers());
        for (int receiver : problem.receiverNodes()) {
            forest.serve(receiver, serverOf.applyAsInt(receiver), parent);
        }
        return Allocation.of(problem, forest.build());
    }

    static void requireReachable(AllocationProblem problem, IntPredicate reached) {
        List<String> cutOff = Arrays.stream(problem.receiverNodes())
                .filter(reached.negate())
                .mapToObj(problem.network().indexed()::name)
                .toList();
        if (!cutOff.isEmpty()) {
            throw InfeasibleException.unreachable(cutOff);
        }
    }
}
