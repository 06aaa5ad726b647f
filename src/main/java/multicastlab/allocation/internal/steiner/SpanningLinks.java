package multicastlab.allocation.internal.steiner;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A minimum spanning forest of offered links between numbered groups, by Borůvka's algorithm, which needs no sorting.
 * Of two equally long links, the one offered first wins.
 */
final class SpanningLinks {
    private int[] ones = new int[64];
    private int[] others = new int[64];
    private int[] links = new int[64];
    private double[] lengths = new double[64];
    private int count;

    void offer(int one, int other, double length, int link) {
        if (count == links.length) {
            ones = Arrays.copyOf(ones, 2 * count);
            others = Arrays.copyOf(others, 2 * count);
            links = Arrays.copyOf(links, 2 * count);
            lengths = Arrays.copyOf(lengths, 2 * count);
        }
        put(count++, one, other, length, link);
    }

    private void put(int slot, int one, int other, double length, int link) {
        ones[slot] = one;
        others[slot] = other;
        lengths[slot] = length;
        links[slot] = link;
    }

    /** Reports the forest's links, forgets all offers, and says whether the forest is one tree. */
    boolean span(int groups, IntConsumer chosen) {
        DisjointSets sets = new DisjointSets(groups);
        int[] shortest = new int[groups];
        int parts = groups;
        while (count > 0 && parts > 1) {
            findShortest(sets, shortest);
            for (int offer : shortest) {
                if (offer >= 0 && sets.union(ones[offer], others[offer])) {
                    chosen.accept(links[offer]);
                    parts--;
                }
            }
        }
        count = 0;
        return parts <= 1;
    }

    /** Finds the shortest link out of each part, and drops the links within one. */
    private void findShortest(DisjointSets sets, int[] shortest) {
        Arrays.fill(shortest, -1);
        int kept = 0;
        for (int offer = 0; offer < count; offer++) {
            int one = sets.find(ones[offer]);
            int other = sets.find(others[offer]);
            if (one != other) {
                double length = lengths[offer];
                put(kept, one, other, length, links[offer]);
                if (shortest[one] < 0 || length < lengths[shortest[one]]) {
                    shortest[one] = kept;
                }
                if (shortest[other] < 0 || length < lengths[shortest[other]]) {
                    shortest[other] = kept;
                }
                kept++;
            }
        }
        count = kept;
    }
}
