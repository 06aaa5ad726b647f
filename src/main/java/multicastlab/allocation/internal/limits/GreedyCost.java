package multicastlab.allocation.internal.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;
import multicastlab.progress.Progress;

/**
 * The paper's growth for cost (§2): always add the cheapest path from a waiting receiver to a tree that breaks no
 * constraint. One search serves throughout, since a new path only brings nodes closer. If a receiver turns out late,
 * {@link BoundedGrowth} starts again.
 */
public final class GreedyCost {
    private final IndexedProblem problem;
    private final IndexedGraph graph;
    private final Routes routes;
    private final int[] room;
    private final Map<Integer, Integer> waitingAt = new HashMap<>();
    private final NodeHeap heap;
    private final double[] distance;
    private final int[] via;
    private final int[] owner;
    /** Whether a node is in its owner's tree. Trees with room never overlap. */
    private final boolean[] inTree;

    private GreedyCost(IndexedProblem problem) {
        this.problem = problem;
        graph = problem.graph();
        routes = new Routes(problem);
        room = problem.capacities().clone();
        for (int node : problem.receiverNodes()) {
            waitingAt.put(node, waitingAt.size());
        }
        heap = new NodeHeap(graph.nodeCount());
        distance = new double[graph.nodeCount()];
        via = new int[graph.nodeCount()];
        owner = new int[graph.nodeCount()];
        inTree = new boolean[graph.nodeCount()];
    }

    /** Grows the trees for as long as it can. */
    public static Routes grow(IndexedProblem problem) {
        Routes nearest = new GreedyCost(problem).growNearest();
        boolean boundsBind = IntStream.range(0, problem.receiverCount())
                .anyMatch(receiver -> nearest.has(receiver) && !nearest.isInTime(receiver));
        return boundsBind ? new BoundedGrowth(problem).grow() : nearest;
    }

    private Routes growNearest() {
        restart();
        while (!heap.isEmpty() && !waitingAt.isEmpty()) {
            int node = heap.poll();
            Integer receiver = waitingAt.remove(node);
            if (receiver != null) {
                serve(receiver, node);
            } else {
                scan(node);
            }
        }
        return routes;
    }

    private void serve(int receiver, int node) {
        Progress.checkInterrupt();
        int joint = node;
        while (!inTree[joint]) {
            joint = problem.otherEnd(via[joint], joint);
        }
        int server = owner[joint];
        for (int at = node; at != joint; at = problem.otherEnd(via[at], at)) {
            plant(at, server);
        }
        plant(node, server);
        routes.follow(receiver, server, at -> via[at]);
        if (--room[server] == 0) {
            restart();
        }
    }

    /** Starts the search again from the trees that have room. */
    private void restart() {
        heap.clear();
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int node = 0; node < inTree.length; node++) {
            inTree[node] = inTree[node] && room[owner[node]] > 0;
            if (inTree[node]) {
                plant(node, owner[node]);
            }
        }
        for (int server = 0; server < room.length; server++) {
            if (room[server] > 0) {
                plant(problem.serverNodes()[server], server);
            }
        }
    }

    private void plant(int node, int server) {
        inTree[node] = true;
        owner[node] = server;
        distance[node] = 0;
        heap.offer(node, 0, 0);
    }

    private void scan(int node) {
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            int next = graph.head(arc);
            double length = distance[node] + graph.cost(graph.link(arc));
            if (length < distance[next]) {
                distance[next] = length;
                via[next] = graph.link(arc);
                heap.offer(next, length, 0);
            }
        }
    }
}
