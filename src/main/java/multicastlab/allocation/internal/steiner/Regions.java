package multicastlab.allocation.internal.steiner;

import java.util.Arrays;
import multicastlab.network.NodeHeap;

/**
 * A Voronoi diagram: each node belongs to the region of the nearest source, its <i>base</i>. A link between two regions
 * is a <i>bridge</i>, and stands for the path through it from base to base.
 */
final class Regions {
    static final int NONE = -1;

    final double[] distance;
    final int[] base;
    /** The first link of a node's path to its base. */
    final int[] via;
    /** Lists each region from its base outwards. */
    final int[] next;

    private final SteinerGraph graph;
    private final double[] weight;
    private final int[] last;
    private final NodeHeap heap;

    Regions(SteinerGraph graph, double[] weight) {
        this.graph = graph;
        this.weight = weight;
        distance = new double[graph.nodeCount()];
        base = new int[graph.nodeCount()];
        via = new int[graph.nodeCount()];
        next = new int[graph.nodeCount()];
        last = new int[graph.nodeCount()];
        heap = new NodeHeap(graph.nodeCount());
    }

    /** Draws the regions of the first few of these nodes. A node that none reaches gets no base. */
    void draw(int[] sources, int count) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.fill(base, NONE);
        Arrays.fill(next, NONE);
        for (int i = 0; i < count; i++) {
            int source = sources[i];
            distance[source] = 0;
            base[source] = source;
            via[source] = NONE;
            last[source] = source;
        }
        for (int i = 0; i < count; i++) {
            scan(sources[i]);
        }
        while (!heap.isEmpty()) {
            int node = heap.poll();
            next[last[base[node]]] = node;
            last[base[node]] = node;
            scan(node);
        }
    }

    private void scan(int node) {
        for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
            int head = graph.head[arc];
            double length = distance[node] + weight[graph.link[arc]];
            if (length < distance[head]) {
                distance[head] = length;
                base[head] = base[node];
                via[head] = graph.link[arc];
                heap.offer(head, length, 0);
            }
        }
    }

    boolean isBridge(int link) {
        int one = base[graph.from[link]];
        int other = base[graph.to[link]];
        return one != other && one != NONE && other != NONE;
    }

    /** The length of a bridge's path. */
    double length(int bridge) {
        return distance[graph.from[bridge]] + weight[bridge] + distance[graph.to[bridge]];
    }
}
