package multicastlab.allocation.internal.steiner;

/** Priority queues of numbered items that merge in constant time. A queue is known by its least item. */
final class PairingHeaps {
    static final int EMPTY = -1;

    private final double[] key;
    private final int[] firstChild;
    private final int[] sibling;

    PairingHeaps(int items) {
        key = new double[items];
        firstChild = new int[items];
        sibling = new int[items];
    }

    double key(int item) {
        return key[item];
    }

    /** The queue with one more item, which is in no other queue that is still used. */
    int add(int heap, int item, double itemKey) {
        key[item] = itemKey;
        firstChild[item] = EMPTY;
        return merge(heap, item);
    }

    int merge(int one, int other) {
        if (one == EMPTY || other == EMPTY) {
            return one == EMPTY ? other : one;
        }
        int top = key[other] < key[one] ? other : one;
        int below = top == one ? other : one;
        sibling[below] = firstChild[top];
        firstChild[top] = below;
        return top;
    }

    /** The queue without its least item: its children merged in pairs, and the pairs from last to first. */
    int pop(int heap) {
        int pairs = EMPTY;
        for (int one = firstChild[heap]; one != EMPTY; ) {
            int other = sibling[one];
            int rest = other == EMPTY ? EMPTY : sibling[other];
            int pair = merge(one, other);
            sibling[pair] = pairs;
            pairs = pair;
            one = rest;
        }
        int merged = EMPTY;
        while (pairs != EMPTY) {
            int rest = sibling[pairs];
            merged = merge(merged, pairs);
            pairs = rest;
        }
        return merged;
    }
}
