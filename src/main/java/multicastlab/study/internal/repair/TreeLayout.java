package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;

/** Trees in little space, with no network of their own. The last server's number is that of a new one. Immutable. */
public final class TreeLayout {
    private final int[][] links;
    private final int[] serverOf;

    /** Takes over each server's links, and each receiver's server or -1. */
    public TreeLayout(int[][] links, int[] serverOf) {
        this.links = links;
        this.serverOf = serverOf;
        Arrays.stream(links).forEach(Arrays::sort);
    }

    /** A receiver's server, or -1. */
    public int serverOf(int receiver) {
        return serverOf[receiver];
    }

    /** Each node of a server's tree but its root, after its parent, with the link to that. */
    public Int2IntMap parentLinks(IndexedGraph graph, int server, int root) {
        Int2IntMap parentLinks = new Int2IntLinkedOpenHashMap(links[server].length);
        IntArrayList nodes = IntArrayList.of(root);
        for (int next = 0; next < nodes.size(); next++) {
            int node = nodes.getInt(next);
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                int child = graph.head(arc);
                if (child != root && uses(server, graph.link(arc)) && !parentLinks.containsKey(child)) {
                    parentLinks.put(child, graph.link(arc));
                    nodes.add(child);
                }
            }
        }
        return parentLinks;
    }

    boolean uses(int server, int link) {
        return Arrays.binarySearch(links[server], link) >= 0;
    }

    /** The links, each once for each tree that uses it. */
    IntStream links() {
        return Arrays.stream(links).flatMapToInt(Arrays::stream);
    }

    double cost(IntToDoubleFunction ofLink) {
        return links().mapToDouble(ofLink).sum();
    }
}
