package multicastlab.network;

import java.util.Arrays;

/**
 * A reusable priority queue of node numbers for searches on an {@link IndexedGraph}. The least key comes first, then
 * the least rank, then the lowest node, so the order never depends on the order of insertion.
 */
public final class NodeHeap {
    private static final int CHILDREN = 4;

    private final int[] slots;
    /** These three are indexed by slot, so that a node's children share a cache line. It matters on large networks. */
    private final int[] nodes;

    private final double[] keys;
    private final int[] ranks;
    private int size;

    /** An empty queue for the nodes 0 to {@code nodeCount - 1}. */
    public NodeHeap(int nodeCount) {
        if (nodeCount < 0) {
            throw new IllegalArgumentException("A queue cannot hold " + nodeCount + " nodes. Give 0 or more.");
        }
        nodes = new int[nodeCount];
        slots = new int[nodeCount];
        keys = new double[nodeCount];
        ranks = new int[nodeCount];
        Arrays.fill(slots, -1);
    }

    /** Whether no node is waiting. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Adds a node, or gives one that is waiting a new key and rank. */
    public void offer(int node, double key, int rank) {
        if (Double.isNaN(key)) {
            throw new IllegalArgumentException("The key of node " + node + " is NaN, which has no place in an order.");
        }
        int slot = slots[node];
        if (slot >= 0 && before(slot, node, key, rank)) {
            sink(slot, node, key, rank);
        } else {
            rise(slot < 0 ? size++ : slot, node, key, rank);
        }
    }

    /**
     * Removes and returns the first node.
     *
     * @throws IllegalStateException if the queue is empty
     */
    public int poll() {
        if (size == 0) {
            throw new IllegalStateException("Internal error: a search asked an empty queue for its next node.");
        }
        int first = nodes[0];
        if (--size > 0) {
            sink(0, nodes[size], keys[size], ranks[size]);
        }
        slots[first] = -1;
        return first;
    }

    /** Empties the queue, in time proportional to what it holds. */
    public void clear() {
        while (size > 0) {
            slots[nodes[--size]] = -1;
        }
    }

    private void rise(int start, int node, double key, int rank) {
        int slot = start;
        while (slot > 0 && !before((slot - 1) / CHILDREN, node, key, rank)) {
            slot = move((slot - 1) / CHILDREN, slot);
        }
        place(slot, node, key, rank);
    }

    private void sink(int start, int node, double key, int rank) {
        int slot = start;
        for (int first = CHILDREN * slot + 1; first < size; first = CHILDREN * slot + 1) {
            int least = first;
            for (int child = first + 1; child < Math.min(size, first + CHILDREN); child++) {
                if (before(child, nodes[least], keys[least], ranks[least])) {
                    least = child;
                }
            }
            if (!before(least, node, key, rank)) {
                break;
            }
            slot = move(least, slot);
        }
        place(slot, node, key, rank);
    }

    /** Moves an entry, and returns the slot that it leaves free. */
    private int move(int from, int to) {
        place(to, nodes[from], keys[from], ranks[from]);
        return from;
    }

    private void place(int slot, int node, double key, int rank) {
        nodes[slot] = node;
        keys[slot] = key;
        ranks[slot] = rank;
        slots[node] = slot;
    }

    private boolean before(int slot, int node, double key, int rank) {
        if (keys[slot] != key) {
            return keys[slot] < key;
        }
        return ranks[slot] != rank ? ranks[slot] < rank : nodes[slot] < node;
    }
}
