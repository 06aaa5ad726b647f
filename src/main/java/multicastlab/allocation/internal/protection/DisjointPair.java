package multicastlab.allocation.internal.protection;

import static multicastlab.allocation.internal.protection.ProtectionProblem.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import multicastlab.network.NodeHeap;

/**
 * The lightest two paths without a common link from a node to a set of goals: a minimum-cost flow of two units, by
 * Suurballe's method. Both searches stop at the first goal, so a pair nearby is found quickly in any network.
 */
final class DisjointPair {
    /** A path without a loop, from the start to a goal. Link i joins nodes i and i + 1. */
    record Walk(List<Integer> nodes, List<Integer> links) {
        int end() {
            return nodes.get(links.size());
        }
    }

    private final ProtectionProblem problem;
    private final NodeHeap heap;
    private final Marks reached;
    private final double[] distance;
    private final int[] reachedBy;
    /** How much nearer than the goal the first search found each node; 0 outside {@code nearer}. */
    private final double[] lead;

    private final Marks nearer;
    /** The node that each link's unit of flow leaves, or {@code NONE}; only for links in {@code touched}. */
    private final int[] flowsFrom;

    private final Marks touched;
    private final List<Integer> settled = new ArrayList<>();
    long work;

    DisjointPair(ProtectionProblem problem) {
        this.problem = problem;
        heap = new NodeHeap(problem.nodeCount);
        reached = new Marks(problem.nodeCount);
        nearer = new Marks(problem.nodeCount);
        distance = new double[problem.nodeCount];
        lead = new double[problem.nodeCount];
        reachedBy = new int[problem.nodeCount];
        flowsFrom = new int[problem.links.size()];
        touched = new Marks(problem.links.size());
    }

    /** The two paths, or none if the maximum flow is less than two. */
    List<Walk> find(int start, IntPredicate isGoal, IntToDoubleFunction weight) {
        nearer.clear();
        touched.clear();
        for (int unit = 0; unit < 2; unit++) {
            int goal = search(start, isGoal, weight);
            if (goal == NONE) {
                return List.of();
            }
            for (int node : settled) {
                nearer.add(node);
                lead[node] = distance[goal] - distance[node];
            }
            for (int node = goal; node != start; node = problem.otherEnd(reachedBy[node], node)) {
                int link = reachedBy[node];
                flowsFrom[link] = touched.add(link) ? problem.otherEnd(link, node) : NONE;
            }
        }
        return List.of(takeWalk(start, isGoal), takeWalk(start, isGoal));
    }

    private int search(int start, IntPredicate isGoal, IntToDoubleFunction weight) {
        heap.clear();
        reached.clear();
        settled.clear();
        reached.add(start);
        distance[start] = 0;
        heap.offer(start, 0, 0);
        while (!heap.isEmpty()) {
            int node = heap.poll();
            if (isGoal.test(node)) {
                return node;
            }
            settled.add(node);
            work += problem.linksAt[node].length;
            for (int link : problem.linksAt[node]) {
                if (carries(link, node)) {
                    continue;
                }
                int next = problem.otherEnd(link, node);
                double reduced =
                        carries(link, next) ? 0 : Math.max(0, weight.applyAsDouble(link) + lead(next) - lead(node));
                if (reached.add(next) || distance[node] + reduced < distance[next]) {
                    distance[next] = distance[node] + reduced;
                    reachedBy[next] = link;
                    heap.offer(next, distance[next], 0);
                }
            }
        }
        return NONE;
    }

    private double lead(int node) {
        return nearer.has(node) ? lead[node] : 0;
    }

    private boolean carries(int link, int fromNode) {
        return touched.has(link) && flowsFrom[link] == fromNode;
    }

    /** Takes one unit out of the flow. Links without weight can form loops in it, which are cut out. */
    private Walk takeWalk(int start, IntPredicate isGoal) {
        Map<Integer, Integer> lastExit = new HashMap<>();
        for (int node = start; !isGoal.test(node); ) {
            int link = exitOf(node);
            flowsFrom[link] = NONE;
            lastExit.put(node, link);
            node = problem.otherEnd(link, node);
        }
        Walk walk = new Walk(new ArrayList<>(List.of(start)), new ArrayList<>());
        for (Integer link = lastExit.get(start); link != null; link = lastExit.get(walk.end())) {
            walk.nodes().add(problem.otherEnd(link, walk.end()));
            walk.links().add(link);
        }
        return walk;
    }

    private int exitOf(int node) {
        for (int link : problem.linksAt[node]) {
            if (carries(link, node)) {
                return link;
            }
        }
        throw new IllegalStateException("Internal error: a flow ends before its goal.");
    }
}
