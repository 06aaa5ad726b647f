package multicastlab.allocation;

import java.util.BitSet;

/**
 * A solution of a {@link SteinerGraph}, valid in each subgraph that has its links.
 *
 * @param ids the links' ids; never changed
 * @param cost the sum of their costs
 */
record SteinerTree(BitSet ids, double cost) {
    /** Whether it is cheaper by more than rounding. */
    boolean beats(SteinerTree other) {
        return Rounding.isBelow(cost, other.cost);
    }

    /** The number of links that only one of two trees has. */
    int distanceTo(SteinerTree other) {
        BitSet different = (BitSet) ids.clone();
        different.xor(other.ids);
        return different.cardinality();
    }
}
