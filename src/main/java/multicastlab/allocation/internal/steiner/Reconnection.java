package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import multicastlab.network.NodeHeap;

/**
 * Two moves of Uchoa and Werneck's local search: key-path exchange and key-vertex removal. Both cut the tree into
 * pieces, and join those again along a minimum spanning tree of their distances if that is cheaper.
 *
 * <p>The search starts from every piece but the largest, and goes no further than the weight that was cut. Most moves
 * therefore look at a small corner of the graph.
 */
final class Reconnection {
    private static final int FREED = -1;

    private final PreorderTree tree;
    private final SteinerGraph graph;
    private final double[] weight;
    private final NodeHeap heap;
    private final SpanningLinks bridges = new SpanningLinks();
    /** The nodes whose link to their parent is cut. */
    private final IntArrayList cut = new IntArrayList();
    /** Piece i is the subtree of the i-th of these. One more piece holds the root. */
    private final IntArrayList pieceTops = new IntArrayList();

    private final IntArrayList touched = new IntArrayList();
    private final IntArrayList added = new IntArrayList();
    private final boolean[] seen;
    private final boolean[] settled;
    private final int[] piece;
    private final int[] via;
    private final double[] distance;
    private int largest;
    private double limit;
    private double addedWeight;

    /** No weight may be below its link's cost. */
    Reconnection(PreorderTree tree, double[] weight) {
        this.tree = tree;
        this.graph = tree.graph;
        this.weight = weight;
        heap = new NodeHeap(graph.nodeCount());
        seen = new boolean[graph.nodeCount()];
        settled = new boolean[graph.nodeCount()];
        piece = new int[graph.nodeCount()];
        via = new int[graph.nodeCount()];
        distance = new double[graph.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    /** Tries to replace the key path above a key node. */
    boolean exchangePathAbove(int node) {
        cut.clear();
        pieceTops.clear();
        pieceTops.add(node);
        return reconnect(cutUpwards(node));
    }

    /** Tries to do without a fork and the key paths that meet in it. */
    boolean removeFork(int fork) {
        cut.clear();
        pieceTops.clear();
        for (int place = tree.place[fork] + 1; place < tree.end(fork); place = tree.end(tree.order[place])) {
            int below = place;
            while (!tree.isKey(tree.order[below])) {
                cut.add(tree.order[below++]);
            }
            cut.add(tree.order[below]);
            pieceTops.add(tree.order[below]);
        }
        return reconnect(cutUpwards(fork));
    }

    /** Cuts up to the next key node, and returns the node just below that. */
    private int cutUpwards(int node) {
        int top = node;
        cut.add(top);
        while (!tree.isKey(tree.parent[top])) {
            top = tree.parent[top];
            cut.add(top);
        }
        return top;
    }

    private boolean reconnect(int top) {
        double saved = 0;
        for (int i = 0; i < cut.size(); i++) {
            saved += weight[tree.parentLink[cut.getInt(i)]];
        }
        // A gain that is only rounding could make the search cycle.
        saved = graph.clearlyBelow(saved);
        limit = saved;
        markPieces(top);
        search();
        added.clear();
        addedWeight = 0;
        boolean gains = bridges.span(pieceTops.size() + 1, this::addBridge) && addedWeight < saved;
        for (int i = 0; i < touched.size(); i++) {
            seen[touched.getInt(i)] = false;
            settled[touched.getInt(i)] = false;
            distance[touched.getInt(i)] = Double.POSITIVE_INFINITY;
        }
        touched.clear();
        if (gains) {
            tree.change(cut, added);
        }
        return gains;
    }

    /** Marks the freed nodes and the sources. The nodes of the tree that stay unseen are the largest piece. */
    private void markPieces(int top) {
        int rootPiece = pieceTops.size();
        largest = rootPiece;
        int largestSize = tree.size() - tree.subtreeSize[top];
        for (int i = 0; i < rootPiece; i++) {
            if (tree.subtreeSize[pieceTops.getInt(i)] > largestSize) {
                largest = i;
                largestSize = tree.subtreeSize[pieceTops.getInt(i)];
            }
        }
        for (int i = 0; i < rootPiece; i++) {
            if (i != largest) {
                markSources(tree.place[pieceTops.getInt(i)], tree.end(pieceTops.getInt(i)), i);
            }
        }
        if (largest != rootPiece) {
            markSources(0, tree.place[top], rootPiece);
            markSources(tree.end(top), tree.size(), rootPiece);
        }
        int largestTop = largest == rootPiece ? -1 : pieceTops.getInt(largest);
        for (int i = 0; i < cut.size(); i++) {
            if (!seen[cut.getInt(i)] && cut.getInt(i) != largestTop) {
                touch(cut.getInt(i), FREED);
            }
        }
    }

    private void markSources(int fromPlace, int toPlace, int number) {
        for (int place = fromPlace; place < toPlace; place++) {
            int node = tree.order[place];
            touch(node, number);
            settled[node] = true;
            distance[node] = 0;
            via[node] = -1;
        }
    }

    private void touch(int node, int number) {
        if (!seen[node]) {
            seen[node] = true;
            touched.add(node);
        }
        piece[node] = number;
    }

    private void search() {
        for (int i = 0, marked = touched.size(); i < marked; i++) {
            if (settled[touched.getInt(i)]) {
                scan(touched.getInt(i));
            }
        }
        while (!heap.isEmpty()) {
            int node = heap.poll();
            if (distance[node] >= limit) {
                heap.clear();
            } else {
                settled[node] = true;
                scan(node);
            }
        }
    }

    private void scan(int node) {
        for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
            int link = graph.link[arc];
            if (distance[node] + graph.cost[link] >= limit) {
                return;
            }
            int next = graph.head[arc];
            double length = distance[node] + weight[link];
            if (settled[next]) {
                offerBridge(piece[node], piece[next], length + distance[next], link);
            } else if (!seen[next] && tree.contains(next)) {
                offerBridge(piece[node], largest, length, link);
            } else if (length < limit && length < distance[next]) {
                touch(next, piece[node]);
                distance[next] = length;
                via[next] = link;
                heap.offer(next, length, 0);
            }
        }
    }

    private void offerBridge(int one, int other, double length, int link) {
        if (one != other && length < limit) {
            bridges.offer(one, other, length, link);
            if (pieceTops.size() == 1) {
                limit = length;
            }
        }
    }

    private void addBridge(int link) {
        added.add(link);
        addedWeight += weight[link];
        addPath(graph.from[link]);
        addPath(graph.to[link]);
    }

    private void addPath(int start) {
        int node = start;
        while (seen[node] && via[node] >= 0) {
            int link = via[node];
            via[node] = -1; // Another bridge may share the rest of this path.
            added.add(link);
            addedWeight += weight[link];
            node = graph.otherEnd(link, node);
        }
    }
}
