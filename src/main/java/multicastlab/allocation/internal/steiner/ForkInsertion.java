package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Steiner vertex insertion: links an outside node to its neighbours in the tree, and breaks each cycle that this closes
 * at its heaviest stretch. A stretch runs between key nodes or those neighbours, so cutting it frees all its links.
 */
final class ForkInsertion {
    private static final int NEW_NODE = 0;

    private final PreorderTree tree;
    private final SteinerGraph graph;
    private final double[] weight;
    private final SpanningLinks offers = new SpanningLinks();
    /** The ends of the stretches. Their numbers follow that of the new node. */
    private final IntArrayList ends = new IntArrayList();

    private final IntArrayList spokes = new IntArrayList();
    private final IntArrayList cut = new IntArrayList();
    private final IntArrayList added = new IntArrayList();
    private final int[] number;
    /** The weight of the stretch above an end, until the stretch is known to stay. */
    private final double[] freed;

    private double longestKeyPath;
    private double spent;

    /** No weight may be below its link's cost. */
    ForkInsertion(PreorderTree tree, double[] weight) {
        this.tree = tree;
        this.graph = tree.graph;
        this.weight = weight;
        number = new int[graph.nodeCount()];
        freed = new double[graph.nodeCount()];
    }

    /** Call it after the tree has changed. A link that is heavier than every key path replaces none. */
    void measureTree() {
        longestKeyPath = 0;
        double length = 0;
        for (int place = 1; place < tree.size(); place++) {
            int node = tree.order[place];
            length = weight[tree.parentLink[node]] + (tree.isKey(tree.parent[node]) ? 0 : length);
            longestKeyPath = Math.max(longestKeyPath, length);
        }
    }

    boolean insert(int node) {
        findSpokes(node);
        // With two spokes, the move would be a key-path exchange.
        boolean gains = spokes.size() > 2 && gains();
        for (int i = 0; i < ends.size(); i++) {
            number[ends.getInt(i)] = 0;
            freed[ends.getInt(i)] = 0;
        }
        if (gains) {
            tree.change(cut, added);
        }
        return gains;
    }

    private void findSpokes(int node) {
        ends.clear();
        spokes.clear();
        for (int arc = graph.firstArc[node];
                arc < graph.firstArc[node + 1] && graph.cost[graph.link[arc]] < longestKeyPath;
                arc++) {
            if (tree.contains(graph.head[arc]) && number[graph.head[arc]] == 0) {
                addEnd(graph.head[arc]);
                spokes.add(graph.link[arc]);
            }
        }
    }

    private void addEnd(int node) {
        ends.add(node);
        number[node] = ends.size();
    }

    private boolean gains() {
        offerStretches();
        for (int i = 0; i < spokes.size(); i++) {
            offers.offer(NEW_NODE, i + 1, weight[spokes.getInt(i)], spokes.getInt(i));
        }
        added.clear();
        spent = 0;
        offers.span(ends.size() + 1, this::keep);
        cut.clear();
        double saved = 0;
        for (int i = 0; i < ends.size(); i++) {
            if (freed[ends.getInt(i)] > 0) {
                cut.add(ends.getInt(i));
                saved += freed[ends.getInt(i)];
            }
        }
        return spent < graph.clearlyBelow(saved);
    }

    /** A spoke is offered as its link, and a stretch as a number below those of all links. */
    private static int stretchAbove(int lowerEnd) {
        return -1 - lowerEnd;
    }

    private void keep(int offer) {
        if (offer >= 0) {
            added.add(offer);
            spent += weight[offer];
        } else {
            int lowerEnd = -1 - offer;
            freed[lowerEnd] = 0;
        }
    }

    /** Offers the stretches from the neighbours up to their lowest common ancestor. */
    private void offerStretches() {
        int first = tree.size();
        int last = 0;
        for (int i = 0; i < ends.size(); i++) {
            first = Math.min(first, tree.place[ends.getInt(i)]);
            last = Math.max(last, tree.place[ends.getInt(i)]);
        }
        for (int i = 0; i < ends.size(); i++) {
            int lower = ends.getInt(i);
            if (tree.place[lower] > first || tree.end(lower) <= last) {
                int upper = lower;
                do {
                    freed[lower] += weight[tree.parentLink[upper]];
                    upper = tree.parent[upper];
                } while (number[upper] == 0 && !tree.isKey(upper));
                if (number[upper] == 0) {
                    addEnd(upper);
                }
                offers.offer(number[lower], number[upper], freed[lower], stretchAbove(lower));
            }
        }
    }
}
