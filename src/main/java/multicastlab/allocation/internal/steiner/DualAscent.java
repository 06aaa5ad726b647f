package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import multicastlab.allocation.internal.model.Deadline;
import multicastlab.network.NodeHeap;

/**
 * Wong's dual ascent: a lower bound on the cheapest Steiner tree, seen as directed away from one terminal.
 *
 * <p>Any tree must enter each set of nodes that holds another terminal but not that root. So an amount can be taken off
 * all arcs into such a set and added to the bound. The sets grow from the terminals, the one with the fewest arcs
 * first, until arcs with nothing left, the <i>saturated</i> ones, reach every terminal. Growing one set is Dijkstra's
 * algorithm on what is left, and the amount is its radius.
 *
 * <p>Costs are first rounded down to a grid on which every sum that matters is exact. So a saturated arc has exactly
 * nothing left, and no rounding can lift the bound.
 */
final class DualAscent {
    /** A set keeps its turn until it has this many times the arcs of the next, which saves most restarts. */
    private static final double PATIENCE = 1.1;

    private final SteinerGraph graph;
    private final int root;
    /** What is left of each arc's reverse: of the way into the node that the arc leaves. */
    private final double[] inward;

    private final boolean[] active;
    private final boolean[] inside;
    private final double[] distance;
    private final IntArrayList members = new IntArrayList();
    private final NodeHeap heap;
    private double bound;

    private DualAscent(SteinerGraph graph, int root, double knownCost) {
        this.graph = graph;
        this.root = root;
        // No radius exceeds the known cost, and no link of a better tree does.
        double grid = Math.ulp(4 * knownCost);
        inward = Arrays.stream(graph.link)
                .mapToDouble(link -> Math.min(graph.cost[link], Math.floor(graph.cost[link] / grid) * grid))
                .toArray();
        active = graph.terminal.clone();
        inside = new boolean[graph.nodeCount()];
        distance = new double[graph.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        heap = new NodeHeap(graph.nodeCount());
    }

    /** Runs the ascent in a graph that has a tree of the known cost. The ranks break ties between terminals. */
    static DualAscent from(SteinerGraph graph, int root, int[] ranks, double knownCost, Deadline deadline) {
        DualAscent ascent = new DualAscent(graph, root, knownCost);
        ascent.ascend(ranks, deadline);
        return ascent;
    }

    private void ascend(int[] ranks, Deadline deadline) {
        NodeHeap waiting = new NodeHeap(graph.terminals.length);
        int[] arcs = new int[graph.terminals.length];
        for (int i = 0; i < arcs.length; i++) {
            int terminal = graph.terminals[i];
            arcs[i] = graph.firstArc[terminal + 1] - graph.firstArc[terminal];
            if (terminal != root) {
                waiting.offer(i, arcs[i], ranks[i]);
            }
        }
        while (!waiting.isEmpty()) {
            deadline.check();
            int turn = waiting.poll();
            double most = Double.POSITIVE_INFINITY;
            if (!waiting.isEmpty()) {
                int next = waiting.poll();
                waiting.offer(next, arcs[next], ranks[next]);
                most = PATIENCE * arcs[next];
            }
            arcs[turn] = grow(graph.terminals[turn], most);
            if (active[graph.terminals[turn]]) {
                waiting.offer(turn, arcs[turn], ranks[turn]);
            }
        }
    }

    /** Grows a terminal's set until it has too many arcs, which it returns, or meets the root or an active terminal. */
    private int grow(int terminal, double mostArcs) {
        distance[terminal] = 0;
        heap.offer(terminal, 0, 0);
        double radius = 0;
        int arcs = 0;
        while (true) {
            int node = heap.poll();
            if (distance[node] > radius && arcs > mostArcs) {
                break;
            }
            radius = distance[node];
            if (node != terminal && active[node]) {
                active[terminal] = false;
                break;
            }
            arcs += enter(node);
        }
        charge(radius);
        return arcs;
    }

    /** Adds a node to the set, and returns the change in the number of arcs into the set. */
    private int enter(int node) {
        inside[node] = true;
        members.add(node);
        int change = 0;
        for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
            int tail = graph.head[arc];
            change += inside[tail] ? -1 : 1;
            if (distance[node] + inward[arc] < distance[tail]) {
                distance[tail] = distance[node] + inward[arc];
                int terminalsFirst = active[tail] ? 0 : 1;
                heap.offer(tail, distance[tail], terminalsFirst);
            }
        }
        return change;
    }

    /** Takes off each arc the span of radii for which it led into the set, and clears the set. */
    private void charge(double radius) {
        bound += radius;
        for (int i = 0; i < members.size(); i++) {
            int node = members.getInt(i);
            for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
                double until = Math.min(radius, distance[graph.head[arc]]);
                if (until > distance[node]) {
                    inward[arc] -= until - distance[node];
                }
            }
        }
        for (int i = 0; i < members.size(); i++) {
            int node = members.getInt(i);
            inside[node] = false;
            distance[node] = Double.POSITIVE_INFINITY;
            for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
                distance[graph.head[arc]] = Double.POSITIVE_INFINITY;
            }
        }
        members.clear();
        heap.clear();
    }

    double bound() {
        return bound;
    }

    /** For each link, how much more than the bound a tree costs at least, if it needs that link. */
    double[] excess() {
        double[] fromRoot = distances(new int[] {root}, false);
        double[] toTerminal = distances(
                Arrays.stream(graph.terminals).filter(node -> node != root).toArray(), true);
        double[] excess = new double[graph.linkCount()];
        Arrays.fill(excess, Double.POSITIVE_INFINITY);
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc[node]; node != root && arc < graph.firstArc[node + 1]; arc++) {
                double through = fromRoot[graph.head[arc]] + inward[arc] + toTerminal[node];
                excess[graph.link[arc]] = Math.min(excess[graph.link[arc]], through);
            }
        }
        return excess;
    }

    private double[] distances(int[] sources, boolean backwards) {
        double[] lengths = new double[graph.nodeCount()];
        Arrays.fill(lengths, Double.POSITIVE_INFINITY);
        for (int source : sources) {
            lengths[source] = 0;
            heap.offer(source, 0, 0);
        }
        while (!heap.isEmpty()) {
            int node = heap.poll();
            for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
                double length = lengths[node] + inward[backwards ? arc : graph.reverse[arc]];
                if (length < lengths[graph.head[arc]]) {
                    lengths[graph.head[arc]] = length;
                    heap.offer(graph.head[arc], length, 0);
                }
            }
        }
        return lengths;
    }
}
