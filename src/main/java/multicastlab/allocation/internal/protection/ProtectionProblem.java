package multicastlab.allocation.internal.protection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NodeHeap;

/** A problem on a graph that has the spare parallel links too, numbered after those in use. No array is changed. */
final class ProtectionProblem {
    static final int NONE = -1;
    static final int PRIMARY = 0;
    static final int BACKUP = 1;

    final IndexedProblem sites;
    final List<Link> links;
    final int nodeCount;
    final double[] cost;
    final double[] delay;
    /** The links at each node. */
    final int[][] linksAt;

    final int[] serverAt;
    final int[] receiverAt;
    /** Each node's delay from the nearest server. */
    final double[] leastDelay;

    private final int[] from;
    private final int[] to;

    ProtectionProblem(Network network, IndexedProblem sites) {
        this.sites = sites;
        IndexedGraph graph = network.indexed();
        nodeCount = graph.nodeCount();
        links = Stream.concat(network.links().stream(), network.spareLinks().stream())
                .toList();
        from = links.stream().mapToInt(link -> graph.node(link.from())).toArray();
        to = links.stream().mapToInt(link -> graph.node(link.to())).toArray();
        cost = links.stream().mapToDouble(Link::cost).toArray();
        delay = links.stream().mapToDouble(Link::delay).toArray();
        linksAt = linksByNode();
        serverAt = placesOf(sites.serverNodes());
        receiverAt = placesOf(sites.receiverNodes());
        leastDelay = leastDelays();
    }

    static int otherSet(int set) {
        return 1 - set;
    }

    int otherEnd(int link, int node) {
        return from[link] + to[link] - node;
    }

    /** A number below twice the number of links, for one direction of a link. */
    int arcInto(int node, int link) {
        return 2 * link + (node == to[link] ? 1 : 0);
    }

    int receiverCount() {
        return sites.receiverCount();
    }

    int nodeOf(int receiver) {
        return sites.receiverNodes()[receiver];
    }

    boolean isServer(int node) {
        return serverAt[node] != NONE;
    }

    /** An array with {@code NONE} for each node. */
    int[] nonePerNode() {
        int[] values = new int[nodeCount];
        Arrays.fill(values, NONE);
        return values;
    }

    private int[] placesOf(int[] nodes) {
        int[] places = nonePerNode();
        for (int place = 0; place < nodes.length; place++) {
            places[nodes[place]] = place;
        }
        return places;
    }

    private int[][] linksByNode() {
        int[] degree = new int[nodeCount];
        for (int link = 0; link < from.length; link++) {
            degree[from[link]]++;
            degree[to[link]]++;
        }
        int[][] byNode = Arrays.stream(degree).mapToObj(int[]::new).toArray(int[][]::new);
        for (int link = from.length - 1; link >= 0; link--) {
            byNode[from[link]][--degree[from[link]]] = link;
            byNode[to[link]][--degree[to[link]]] = link;
        }
        return byNode;
    }

    private double[] leastDelays() {
        double[] least = new double[nodeCount];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        NodeHeap heap = new NodeHeap(nodeCount);
        for (int node : sites.serverNodes()) {
            least[node] = 0;
            heap.offer(node, 0, 0);
        }
        while (!heap.isEmpty()) {
            int node = heap.poll();
            for (int link : linksAt[node]) {
                int next = otherEnd(link, node);
                if (least[node] + delay[link] < least[next]) {
                    least[next] = least[node] + delay[link];
                    heap.offer(next, least[next], 0);
                }
            }
        }
        return least;
    }
}
