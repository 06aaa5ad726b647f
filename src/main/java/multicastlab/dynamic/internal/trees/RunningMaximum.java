package multicastlab.dynamic.internal.trees;

/** The largest of some values that start at 0 and change one at a time, each change in O(log n) time at worst. */
final class RunningMaximum {
    /** A knock-out tournament: the values are the second half, and entry i is the larger of 2i and 2i + 1. */
    private final double[] winners;

    RunningMaximum(int count) {
        winners = new double[2 * count];
    }

    void set(int index, double value) {
        int at = winners.length / 2 + index;
        double winner = value;
        while (at > 0 && winners[at] != winner) {
            winners[at] = winner;
            winner = Math.max(winner, winners[at ^ 1]);
            at /= 2;
        }
    }

    double get() {
        return winners[1];
    }
}
