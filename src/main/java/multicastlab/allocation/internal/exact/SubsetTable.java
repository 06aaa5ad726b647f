package multicastlab.allocation.internal.exact;

import java.util.BitSet;

/** The cheapest tree from a node to each subset of the receivers. Bit i of a subset stands for receiver i. */
interface SubsetTable {
    /** The tree's cost; infinite if there is none. The subset is not empty. */
    double cost(int subset, int node);

    /** Adds the tree's links. They may close cycles, which the caller breaks. */
    void collect(int subset, int node, BitSet links);

    /** A subset without its lowest receiver. Splitting off parts of this gives each split of the subset once. */
    static int withoutLowest(int subset) {
        return subset & (subset - 1);
    }
}
