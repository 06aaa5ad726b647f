package multicastlab.allocation.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import multicastlab.network.NodeHeap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lightest path from a node to a server within a delay. Paths leave the queue lightest first, and a later one
 * to the same node counts only if it is faster.
 */
final class TimelyPaths {
    /** Contrived networks have exponentially many such paths; real ones stay far below this many per arc. */
    private static final int MAX_PATHS = 16;

    private final CoreNetwork core;
    /** By server and node. */
    private final double[][] leastDelay;

    private final double[] fastest;
    private final NodeHeap queue;
    private final double[] weight;
    private final double[] delay;
    private final int[] lastArc;
    private final int[] before;
    private int count;
    private int found;
    private long steps;

    TimelyPaths(CoreNetwork core, double[][] leastDelay) {
        this.core = core;
        this.leastDelay = leastDelay;
        fastest = new double[core.nodeCount()];
        int most = MAX_PATHS * (core.head.length + 1);
        queue = new NodeHeap(most);
        weight = new double[most];
        delay = new double[most];
        lastArc = new int[most];
        before = new int[most];
    }

    /** No path that avoids the closed nodes and is in time weighs less than this, which is at most {@code enough}. */
    double search(int server, Payer payer, double[] weights, boolean[] closed, double enough) {
        int start = payer.node;
        double allowed = payer.allowedDelay;
        double[] needed = leastDelay[server];
        found = -1;
        if (closed[start] || payer.headStart + needed[start] > allowed) {
            return enough;
        }
        boolean bounded = Double.isFinite(allowed);
        Arrays.fill(fastest, Double.POSITIVE_INFINITY);
        queue.clear();
        count = 0;
        add(-1, -1, 0, bounded ? payer.headStart : 0);
        while (!queue.isEmpty()) {
            int path = queue.poll();
            int node = path == 0 ? start : core.head[lastArc[path]];
            if (node == core.serverNodes[server]) {
                found = path;
                return weight[path];
            }
            if (delay[path] >= fastest[node]) {
                continue;
            }
            fastest[node] = delay[path];
            if (count + core.firstArc[node + 1] - core.firstArc[node] > weight.length) {
                return weight[path];
            }
            for (int arc = core.firstArc[node]; arc < core.firstArc[node + 1]; arc++) {
                int next = core.head[arc];
                double later = bounded ? delay[path] + core.delay[arc] : 0;
                double heavier = weight[path] + weights[arc];
                if (later < fastest[next] && heavier < enough && later + needed[next] <= allowed && !closed[next]) {
                    add(path, arc, heavier, later);
                }
            }
        }
        return enough;
    }

    private void add(int from, int arc, double newWeight, double newDelay) {
        before[count] = from;
        lastArc[count] = arc;
        weight[count] = newWeight;
        delay[count] = newDelay;
        queue.offer(count++, newWeight, 0);
        steps++;
    }

    /** The arcs of the path that the last search found, if it found one. */
    int @Nullable [] arcs() {
        if (found < 0) {
            return null;
        }
        IntArrayList arcs = new IntArrayList();
        for (int path = found; path > 0; path = before[path]) {
            arcs.add(lastArc[path]);
        }
        return arcs.toIntArray();
    }

    long steps() {
        return steps;
    }
}
