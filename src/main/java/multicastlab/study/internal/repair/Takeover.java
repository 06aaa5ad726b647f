package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;

/**
 * Lets a new server take branches over. Joining it to a nearby tree closes a cycle through that tree's own server, and
 * the dearest stretch of the cycle may then go, however far away it is.
 */
final class Takeover {
    private static final int NEAREST_STOPS = 6;
    /** A stretch somewhat cheaper than the new path is still tried, since the move may save a fork too. */
    private static final double HOPE = 1.5;

    private final Grafter grafter;
    private final EditableTrees trees;
    private final NodeHeap heap;

    Takeover(Grafter grafter) {
        this.grafter = grafter;
        trees = grafter.trees;
        heap = new NodeHeap(grafter.problem.graph.nodeCount());
    }

    void run(Descent descent) {
        int newServer = grafter.problem.newServer();
        Int2DoubleMap distance = new Int2DoubleOpenHashMap();
        distance.defaultReturnValue(Double.POSITIVE_INFINITY);
        IntSet tried = new IntOpenHashSet();
        for (int node : nearestTreeNodes(grafter.problem.serverNode[newServer], distance)) {
            grafter.disturbed.add(node);
            for (int server : trees.serversAt(node)) {
                int stop = trees.stop(server, node);
                int top = stop < 0 || server == newServer
                        ? -1
                        : belowDearestStretch(descent.keyAtOrBelow(stop), distance.get(node) / HOPE);
                if (top >= 0 && tried.add(trees.node(top))) {
                    descent.improve(top, Integer.MAX_VALUE);
                }
            }
        }
    }

    /** The first nodes of trees that a search from a node meets. It does not look behind them. */
    private IntArrayList nearestTreeNodes(int start, Int2DoubleMap distance) {
        IndexedGraph graph = grafter.problem.graph;
        IntArrayList found = new IntArrayList();
        distance.put(start, 0);
        heap.offer(start, 0, 0);
        while (!heap.isEmpty() && found.size() < NEAREST_STOPS) {
            int node = heap.poll();
            if (trees.firstAt(node) >= 0) {
                found.add(node);
            }
            if (node == start || trees.firstAt(node) < 0) {
                for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                    double length = distance.get(node) + grafter.problem.cost[graph.link(arc)];
                    if (length < distance.get(graph.head(arc))) {
                        distance.put(graph.head(arc), length);
                        heap.offer(graph.head(arc), length, 0);
                    }
                }
            }
        }
        heap.clear();
        return found;
    }

    /** The lower end of the dearest path between key stops on the way to the root; -1 if none is above a floor. */
    private int belowDearestStretch(int start, double floor) {
        int best = -1;
        double dearest = floor;
        int key = start;
        double length = 0;
        for (int stop = start; trees.parent(stop) >= 0; stop = trees.parent(stop)) {
            length += grafter.problem.cost[trees.link(stop)];
            if (trees.isKey(trees.parent(stop))) {
                if (length > dearest) {
                    dearest = length;
                    best = key;
                }
                key = trees.parent(stop);
                length = 0;
            }
        }
        return best;
    }
}
