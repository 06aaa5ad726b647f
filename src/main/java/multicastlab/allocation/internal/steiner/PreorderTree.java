package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * The tree that a local search works on, hung from the root and listed in preorder, so that each subtree is one run of
 * that list. A <i>key node</i> is a terminal or a fork; a <i>key path</i> runs from one to the next.
 */
final class PreorderTree {
    private static final int ENDS_PER_LINK = 2;

    final SteinerGraph graph;
    final int[] order;
    /** A node's place in the order; -1 outside the tree. */
    final int[] place;

    final int[] subtreeSize;
    final int[] parent;
    final int[] parentLink;
    private final int[] children;
    /** While the tree is set, each node has a chain of the link ends that meet in it. */
    private final int[] firstEnd;

    private final int[] nextEnd;
    private final boolean[] chained;
    private final int[] stack;
    private int size;

    PreorderTree(SteinerGraph graph) {
        this.graph = graph;
        int nodes = graph.nodeCount();
        order = new int[nodes];
        place = new int[nodes];
        subtreeSize = new int[nodes];
        parent = new int[nodes];
        parentLink = new int[nodes];
        children = new int[nodes];
        stack = new int[nodes];
        firstEnd = new int[nodes];
        nextEnd = new int[ENDS_PER_LINK * graph.linkCount()];
        chained = new boolean[graph.linkCount()];
        Arrays.fill(place, -1);
        Arrays.fill(firstEnd, -1);
    }

    /** Becomes a tree of these links, without those that close a cycle or lead to no terminal. */
    void set(int[] links) {
        for (int i = 0; i < size; i++) {
            place[order[i]] = -1;
        }
        for (int link : links) {
            if (!chained[link]) {
                chained[link] = true;
                chain(graph.from[link], ENDS_PER_LINK * link);
                chain(graph.to[link], ENDS_PER_LINK * link + 1);
            }
        }
        traverse();
        for (int link : links) {
            chained[link] = false;
            firstEnd[graph.from[link]] = -1;
            firstEnd[graph.to[link]] = -1;
        }
        prune();
    }

    private void chain(int node, int end) {
        nextEnd[end] = firstEnd[node];
        firstEnd[node] = end;
    }

    private void traverse() {
        size = 0;
        int top = 0;
        stack[top++] = SteinerGraph.ROOT;
        place[SteinerGraph.ROOT] = 0;
        while (top > 0) {
            int node = stack[--top];
            order[size++] = node;
            subtreeSize[node] = 1;
            children[node] = 0;
            for (int end = firstEnd[node]; end >= 0; end = nextEnd[end]) {
                int child = graph.otherEnd(end / ENDS_PER_LINK, node);
                if (place[child] < 0) {
                    place[child] = 0;
                    parent[child] = node;
                    parentLink[child] = end / ENDS_PER_LINK;
                    stack[top++] = child;
                }
            }
        }
    }

    private void prune() {
        for (int i = size - 1; i > 0; i--) {
            int node = order[i];
            if (graph.terminal[node] || children[node] > 0) {
                children[parent[node]]++;
                subtreeSize[parent[node]] += subtreeSize[node];
            } else {
                place[node] = -1;
            }
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (place[order[i]] >= 0) {
                place[order[i]] = kept;
                order[kept++] = order[i];
            }
        }
        size = kept;
    }

    /** Cuts the links above some nodes, and adds others. */
    void change(IntArrayList cutAbove, IntArrayList added) {
        for (int i = 0; i < cutAbove.size(); i++) {
            parentLink[cutAbove.getInt(i)] = -1;
        }
        IntArrayList links = new IntArrayList(size + added.size());
        for (int i = 1; i < size; i++) {
            if (parentLink[order[i]] >= 0) {
                links.add(parentLink[order[i]]);
            }
        }
        links.addAll(added);
        set(links.toIntArray());
    }

    int size() {
        return size;
    }

    boolean contains(int node) {
        return place[node] >= 0;
    }

    boolean isKey(int node) {
        return graph.terminal[node] || children[node] > 1;
    }

    /** The place after the last node of a subtree. */
    int end(int node) {
        return place[node] + subtreeSize[node];
    }

    TreeSnapshot snapshot() {
        BitSet ids = new BitSet();
        DoubleSummaryStatistics cost = new DoubleSummaryStatistics();
        for (int i = 1; i < size; i++) {
            ids.set(graph.id[parentLink[order[i]]]);
            cost.accept(graph.cost[parentLink[order[i]]]);
        }
        return new TreeSnapshot(ids, cost.getSum());
    }
}
