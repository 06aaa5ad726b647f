package multicastlab.network;

import java.util.Arrays;

/**
 * A reusable priority queue of node numbers for searches on an {@link IndexedGraph}. The least key comes first, then
 * the least rank, then the lowest node, so the order never depends on the order of insertion.
 */
public final class NodeHeap {
    private final int[] nodes;
    private final int[] slots;
    private final double[] keys;
    private final int[] ranks;
    private int size;

    public NodeHeap(int nodeCount) {
        nodes = new int[nodeCount];
        slots = new int[nodeCount];
        keys = new double[nodeCount];
        ranks = new int[nodeCount];
        Arrays.fill(slots, -1);
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Adds a node, or gives one that is waiting a new key and rank. */
    public void offer(int node, double key, int rank) {
        int slot = slots[node];
        boolean raised = slot >= 0 && (key > keys[node] || (key == keys[node] && rank > ranks[node]));
        keys[node] = key;
        ranks[node] = rank;
        if (raised) {
            sink(node, slot);
        } else {
            rise(node, slot < 0 ? size++ : slot);
        }
    }

    /** Removes and returns the first node. */
    public int poll() {
        int first = nodes[0];
        int last = nodes[--size];
        if (size > 0) {
            sink(last, 0);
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

    private void rise(int node, int start) {
        int slot = start;
        while (slot > 0 && before(node, nodes[(slot - 1) / 2])) {
            place(nodes[(slot - 1) / 2], slot);
            slot = (slot - 1) / 2;
        }
        place(node, slot);
    }

    private void sink(int node, int start) {
        int slot = start;
        for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
            if (child + 1 < size && before(nodes[child + 1], nodes[child])) {
                child++;
            }
            if (!before(nodes[child], node)) {
                break;
            }
            place(nodes[child], slot);
            slot = child;
        }
        place(node, slot);
    }

    private void place(int node, int slot) {
        nodes[slot] = node;
        slots[node] = slot;
    }

    private boolean before(int one, int other) {
        if (keys[one] != keys[other]) {
            return keys[one] < keys[other];
        }
        return ranks[one] != ranks[other] ? ranks[one] < ranks[other] : one < other;
    }
}
