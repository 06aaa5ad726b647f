package multicastlab.allocation.internal.steiner;

/** Union-find on numbers. JGraphT's boxes each element, which is too slow for the inner loops here. */
final class DisjointSets {
    private final int[] parent;

    DisjointSets(int size) {
        parent = new int[size];
        for (int element = 0; element < size; element++) {
            parent[element] = element;
        }
    }

    int find(int element) {
        int at = element;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Merges two sets, and says whether they were different. */
    boolean union(int one, int other) {
        int first = find(one);
        int second = find(other);
        parent[Math.max(first, second)] = Math.min(first, second);
        return first != second;
    }
}
