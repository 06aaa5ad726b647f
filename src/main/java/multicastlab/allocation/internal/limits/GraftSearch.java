package multicastlab.allocation.internal.limits;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.NodeHeap;
import multicastlab.network.ShortestPaths;

/**
 * Joins a receiver to a tree by the lightest path within its delay bound.
 *
 * <p>One search from the receiver serves for all trees. Paths leave the queue lightest first, and a later one to the
 * same node counts only if it is faster. A path may cross its tree where that is too slow. The node there then hangs on
 * the new path, which makes its whole branch faster.
 */
final class GraftSearch {
    /** Contrived networks have exponentially many such paths; real ones stay far below this many per link. */
    private static final int MAX_PATHS = 4;

    private static final int SPARE_PATHS = 1000;
    private static final int WORK_PER_PATH = 8;

    private final GraftableTrees trees;
    private final IndexedGraph graph;
    private final ShortestPaths fromServers;
    /** By node: the delay of the fastest path that has left the queue. */
    private final double[] fastest;

    /** By node: the lightest path that was queued, or -1. */
    private final int[] lightest;

    private final NodeHeap queue;
    /** These are indexed by path. */
    private final int[] end;

    private final int[] lastLink;
    private final int[] before;
    private final double[] weight;
    private final double[] cost;
    private final double[] delay;
    private int count;

    GraftSearch(GraftableTrees trees) {
        this.trees = trees;
        graph = trees.graph;
        fromServers = ShortestPaths.from(graph, Metric.DELAY, trees.problem.serverNodes());
        fastest = new double[graph.nodeCount()];
        Arrays.fill(fastest, Double.POSITIVE_INFINITY);
        lightest = new int[graph.nodeCount()];
        Arrays.fill(lightest, -1);
        int most = MAX_PATHS * graph.linkCount() + SPARE_PATHS;
        queue = new NodeHeap(most);
        end = new int[most];
        lastLink = new int[most];
        before = new int[most];
        weight = new double[most];
        cost = new double[most];
        delay = new double[most];
    }

    /** Grafts a receiver, unless the path and its server's fee would cost more than the budget. */
    boolean graft(int receiver, IntToDoubleFunction weightOf, IntToDoubleFunction fee, double budget) {
        double allowed = trees.problem.allowedDelay(receiver);
        int servers = trees.problem.serverCount();
        double leastFee = Double.POSITIVE_INFINITY;
        for (int server = 0; server < servers; server++) {
            leastFee = Math.min(leastFee, fee.applyAsDouble(server));
        }
        double least = Double.POSITIVE_INFINITY;
        int bestPath = -1;
        int bestServer = -1;
        start(trees.problem.receiverNodes()[receiver]);
        while (!queue.isEmpty()) {
            int path = queue.poll();
            if (delay[path] >= fastest[end[path]]) {
                continue;
            }
            fastest[end[path]] = delay[path];
            for (int server = 0; server < servers; server++) {
                if (trees.contains(server, end[path])) {
                    double charge = fee.applyAsDouble(server);
                    if (weight[path] + charge < least && cost[path] + charge <= budget && fits(path, server, allowed)) {
                        least = weight[path] + charge;
                        bestPath = path;
                        bestServer = server;
                    }
                }
            }
            if (weight[path] + leastFee >= least) {
                break;
            }
            extend(path, weightOf, allowed, budget - leastFee);
        }
        trees.addWork((long) (count + 1) * (WORK_PER_PATH + servers / 8));
        if (bestPath >= 0) {
            for (int path = bestPath; path > 0; path = before[path]) {
                trees.hang(bestServer, end[before[path]], lastLink[path]);
            }
            trees.add(receiver, bestServer);
        }
        return bestPath >= 0;
    }

    private void start(int node) {
        while (count > 0) {
            fastest[end[--count]] = Double.POSITIVE_INFINITY;
            lightest[end[count]] = -1;
        }
        queue.clear();
        end[count] = node;
        queue.offer(count++, 0, 0);
    }

    private boolean fits(int path, int server, double allowed) {
        return Double.isInfinite(allowed) || trees.delayThrough(server, end[path], delay[path]) <= allowed;
    }

    private void extend(int path, IntToDoubleFunction weightOf, double allowed, double budget) {
        for (int arc = graph.firstArc(end[path]); arc < graph.firstArc(end[path] + 1) && count < end.length; arc++) {
            int link = graph.link(arc);
            int next = graph.head(arc);
            double later = Double.isInfinite(allowed) ? 0 : delay[path] + graph.delay(link);
            double dearer = cost[path] + graph.cost(link);
            if (later < fastest[next] && dearer <= budget && later + fromServers.distance(next) <= allowed) {
                double heavier = weight[path] + weightOf.applyAsDouble(link);
                if (lightest[next] < 0 || heavier < weight[lightest[next]]) {
                    lightest[next] = count;
                } else if (later >= delay[lightest[next]]) {
                    continue;
                }
                end[count] = next;
                lastLink[count] = link;
                before[count] = path;
                weight[count] = heavier;
                cost[count] = dearer;
                delay[count] = later;
                queue.offer(count, weight[count], 0);
                count++;
            }
        }
    }
}
