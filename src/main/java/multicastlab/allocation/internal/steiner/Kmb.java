package multicastlab.allocation.internal.steiner;

import java.util.BitSet;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;

/**
 * The Kou-Markowsky-Berman Steiner heuristic with all servers as one terminal (paper §3.2), in Mehlhorn's construction.
 *
 * <p>KMB takes a minimum spanning tree of the distances between terminals. One search from all terminals at once
 * divides the nodes into regions, and the links between regions already hold such a tree. Its paths run inside the
 * regions' shortest-path trees, so their union has no cycle or spare leaf, and KMB's last two steps have nothing to do.
 * Takes O(E log V) time and O(E) memory.
 */
final class Kmb {
    private Kmb() {}

    static BitSet links(IndexedProblem problem) {
        IndexedGraph graph = problem.graph();
        int[] servers = problem.serverNodes();
        int[] receivers = problem.receiverNodes();
        int[] terminals =
                IntStream.concat(IntStream.of(servers), IntStream.of(receivers)).toArray();
        ShortestPaths regions = ShortestPaths.from(graph, Metric.COST, terminals);
        int[] group = new int[graph.nodeCount()];
        for (int receiver = 0; receiver < receivers.length; receiver++) {
            group[receivers[receiver]] = receiver + 1;
        }
        for (int server : servers) {
            group[server] = 0;
        }
        SpanningLinks bridges = new SpanningLinks();
        for (int link = 0; link < graph.linkCount(); link++) {
            int from = graph.from(link);
            int to = graph.to(link);
            if (regions.source(from) != regions.source(to)) {
                double length = regions.distance(from) + graph.cost(link) + regions.distance(to);
                bridges.offer(group[regions.source(from)], group[regions.source(to)], length, link);
            }
        }
        BitSet links = new BitSet(graph.linkCount());
        bridges.span(receivers.length + 1, bridge -> {
            links.set(bridge);
            addPath(regions, graph.from(bridge), links);
            addPath(regions, graph.to(bridge), links);
        });
        return links;
    }

    private static void addPath(ShortestPaths regions, int end, BitSet links) {
        for (int at = end; regions.parent(at) >= 0 && !links.get(regions.parentLink(at)); at = regions.parent(at)) {
            links.set(regions.parentLink(at));
        }
    }
}
