package multicastlab.allocation.internal.steiner;

import static multicastlab.allocation.internal.steiner.PairingHeaps.EMPTY;
import static multicastlab.allocation.internal.steiner.Regions.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import multicastlab.network.NodeHeap;

/**
 * Two moves of Uchoa and Werneck's local search: key-path exchange and key-vertex removal. Both cut the tree into
 * pieces, and join those again along a minimum spanning tree of their distances if that is cheaper.
 *
 * <p>A pass tries all moves in O(E log V), from the leaves up. It draws the regions of the tree's nodes once, and each
 * subtree keeps its bridges in a heap, so a move searches only the regions of the nodes that it frees. The tree changes
 * when the pass ends. Until then, later moves neither touch a subtree that has moved nor free the node it hangs from.
 */
final class Reconnection {
    private final PreorderTree tree;
    private final SteinerGraph graph;
    private final double[] weight;
    private final Regions regions;
    private final PairingHeaps heaps;
    /** The arcs by which bridges leave a node's region, and those of its subtree once the pass has come to it. */
    private final int[] exits;
    /** The subtrees that have moved in this pass, by place in the tree. */
    private final boolean[] moved;
    /** The nodes from which they now hang. */
    private final boolean[] pinned;

    private final IntArrayList allCut = new IntArrayList();
    private final IntArrayList allAdded = new IntArrayList();

    /** The nodes whose link to their parent the move cuts. The last is the highest. */
    private final IntArrayList cut = new IntArrayList();
    /** Piece i is the subtree of the i-th of these. One more piece holds the root. */
    private final IntArrayList pieceTops = new IntArrayList();

    private final boolean[] freed;
    private final SpanningLinks bridges = new SpanningLinks();
    private final IntArrayList added = new IntArrayList();
    private final IntArrayList anchors = new IntArrayList();
    private final boolean[] isAdded;
    private double limit;

    /** The nodes in the regions of freed nodes, with their new ways to a piece. */
    private final IntArrayList orphans = new IntArrayList();

    private final boolean[] orphan;
    private final double[] distance;
    private final int[] piece;
    private final int[] via;
    private final NodeHeap queue;

    Reconnection(PreorderTree tree, double[] weight) {
        this.tree = tree;
        this.graph = tree.graph;
        this.weight = weight;
        int nodes = graph.nodeCount();
        regions = new Regions(graph, weight);
        heaps = new PairingHeaps(graph.head.length);
        exits = new int[nodes];
        moved = new boolean[nodes];
        pinned = new boolean[nodes];
        freed = new boolean[nodes];
        isAdded = new boolean[graph.linkCount()];
        orphan = new boolean[nodes];
        distance = new double[nodes];
        piece = new int[nodes];
        via = new int[nodes];
        queue = new NodeHeap(nodes);
    }

    /** Makes the moves that gain and do not clash, and says whether there was one. */
    boolean pass() {
        collectBridges();
        for (int place = tree.size() - 1; place > 0; place--) {
            if (tree.isKey(tree.order[place])) {
                tryMovesAt(tree.order[place]);
            }
        }
        if (!allCut.isEmpty()) {
            tree.change(allCut, allAdded);
        }
        return !allCut.isEmpty();
    }

    private void collectBridges() {
        allCut.clear();
        allAdded.clear();
        Arrays.fill(moved, false);
        Arrays.fill(pinned, false);
        Arrays.fill(exits, EMPTY);
        regions.draw(tree.order, tree.size());
        for (int node = 0; node < graph.nodeCount(); node++) {
            int base = regions.base[node];
            for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
                int head = graph.head[arc];
                if (regions.base[head] != base) {
                    double length = regions.distance[node] + weight[graph.link[arc]] + regions.distance[head];
                    exits[base] = heaps.add(exits[base], arc, length);
                }
            }
        }
    }

    /** Tries to do without a fork and the key paths that meet in it, and then without the path above it alone. */
    private void tryMovesAt(int node) {
        cut.clear();
        pieceTops.clear();
        for (int place = tree.place[node] + 1; place < tree.end(node); place = tree.end(tree.order[place])) {
            int below = place;
            while (!tree.isKey(tree.order[below])) {
                cut.add(tree.order[below++]);
            }
            cut.add(tree.order[below]);
            pieceTops.add(tree.order[below]);
        }
        int cutBelow = cut.size();
        cutUpwards(node);
        if (!graph.terminal[node]) {
            reconnect();
        }
        for (int i = 0; i < cutBelow; i++) {
            exits[node] = heaps.merge(exits[node], exits[cut.getInt(i)]);
        }
        cut.removeElements(0, cutBelow);
        pieceTops.clear();
        pieceTops.add(node);
        reconnect();
    }

    private void cutUpwards(int node) {
        int top = node;
        cut.add(top);
        while (!tree.isKey(tree.parent[top])) {
            top = tree.parent[top];
            cut.add(top);
        }
    }

    private void reconnect() {
        double saved = 0;
        boolean clashes = false;
        for (int i = 0, nextPiece = 0; i < cut.size(); i++) {
            int node = cut.getInt(i);
            saved += weight[tree.parentLink[node]];
            freed[node] = nextPiece == pieceTops.size() || node != pieceTops.getInt(nextPiece);
            nextPiece += freed[node] ? 0 : 1;
            clashes |= moved[tree.place[node]] || (freed[node] && pinned[node]);
        }
        // A gain that is only rounding could make the search cycle.
        saved = graph.clearlyBelow(saved);
        if (!clashes && weightOfJoining(saved) < saved) {
            allCut.addAll(cut);
            allAdded.addAll(added);
            anchors.forEach(anchor -> pinned[anchor] = true);
            Arrays.fill(moved, tree.place[cut.topInt()], tree.end(cut.topInt()), true);
        }
        for (int i = 0; i < cut.size(); i++) {
            freed[cut.getInt(i)] = false;
        }
    }

    /** Finds the links that join the pieces again, by paths that are shorter than what was saved. */
    private double weightOfJoining(double saved) {
        limit = saved;
        for (int number = 0; number < pieceTops.size(); number++) {
            offerExits(number);
        }
        searchFreedRegions();
        added.clear();
        anchors.clear();
        double sum = bridges.span(pieceTops.size() + 1, this::addBridge) ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < added.size(); i++) {
            sum += weight[added.getInt(i)];
            isAdded[added.getInt(i)] = false;
        }
        for (int i = 0; i < orphans.size(); i++) {
            orphan[orphans.getInt(i)] = false;
        }
        orphans.clear();
        return sum;
    }

    /** Offers a piece's bridges up to its first to the root's piece. No move higher up can use those before it. */
    private void offerExits(int number) {
        int top = pieceTops.getInt(number);
        for (int arc = exits[top]; arc != EMPTY && heaps.key(arc) < limit; arc = exits[top]) {
            boolean leavesPiece = pieceOfRegion(graph.tail(arc)) == number;
            int other = leavesPiece ? pieceOfRegion(graph.head[arc]) : NONE;
            offerBridge(number, other, heaps.key(arc), graph.link[arc]);
            if (other == pieceTops.size()) {
                return;
            }
            exits[top] = heaps.pop(arc);
        }
    }

    /** The piece that holds a node's base, unless that is freed or has moved. */
    private int pieceOfRegion(int node) {
        int base = regions.base[node];
        int place = tree.place[base];
        if (freed[base] || moved[place]) {
            return NONE;
        }
        if (place < tree.place[cut.topInt()] || place >= tree.end(cut.topInt())) {
            return pieceTops.size();
        }
        int low = 0;
        for (int high = pieceTops.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (tree.place[pieceTops.getInt(middle)] <= place) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** No node of a path is further than half its length from both ends, which limits the search. */
    private void searchFreedRegions() {
        for (int i = 0; i < cut.size(); i++) {
            int first = freed[cut.getInt(i)] ? cut.getInt(i) : NONE;
            for (int node = first; node != NONE && 2 * regions.distance[node] < limit; node = regions.next[node]) {
                adopt(node);
            }
        }
        while (!queue.isEmpty()) {
            int node = queue.poll();
            for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
                int head = graph.head[arc];
                double length = distance[node] + weight[graph.link[arc]];
                if (!orphan[head]) {
                    offerBridge(piece[node], pieceOfRegion(head), length + regions.distance[head], graph.link[arc]);
                } else if (distance[head] <= distance[node]) {
                    offerBridge(piece[node], piece[head], length + distance[head], graph.link[arc]);
                } else {
                    reach(head, piece[node], length, graph.link[arc]);
                }
            }
        }
    }

    /** Gives a node of a freed region its shortest way in from a region that stays. */
    private void adopt(int node) {
        orphans.add(node);
        orphan[node] = true;
        distance[node] = Double.POSITIVE_INFINITY;
        for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
            int head = graph.head[arc];
            if (!freed[regions.base[head]]) {
                reach(node, pieceOfRegion(head), regions.distance[head] + weight[graph.link[arc]], graph.link[arc]);
            }
        }
    }

    private void reach(int node, int from, double length, int link) {
        if (from != NONE && length < distance[node] && 2 * length < limit) {
            distance[node] = length;
            piece[node] = from;
            via[node] = link;
            queue.offer(node, length, 0);
        }
    }

    private void offerBridge(int one, int other, double length, int link) {
        if (other != NONE && one != other && length < limit) {
            bridges.offer(one, other, length, link);
            if (pieceTops.size() == 1) {
                limit = length;
            }
        }
    }

    private void addBridge(int link) {
        add(link);
        addPath(graph.from[link]);
        addPath(graph.to[link]);
    }

    private void addPath(int start) {
        int node = start;
        while (orphan[node] || regions.via[node] != NONE) {
            int link = orphan[node] ? via[node] : regions.via[node];
            add(link);
            node = graph.otherEnd(link, node);
        }
        anchors.add(node);
    }

    /** Paths may share links, which are paid for once. */
    private void add(int link) {
        if (!isAdded[link]) {
            isAdded[link] = true;
            added.add(link);
        }
    }
}
