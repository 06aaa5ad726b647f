package multicastlab.allocation.internal.model;

import multicastlab.network.Text;

/** What sums of costs and of delays are forgiven, since the order of their terms decides their last bits. */
public final class Rounding {
    /** About 10⁻¹² of a sum. It is no power of ten, so that decimal input does not land on its very edge. */
    public static final double SHARE = 0x1p-40;

    private Rounding() {}

    /** Whether one sum is less than another by more than rounding. */
    public static boolean isBelow(double sum, double other) {
        return sum < other * (1 - SHARE);
    }

    /** One sum minus another; 0 if they differ only by rounding. */
    public static double difference(double sum, double other) {
        return Math.abs(sum - other) <= 1e-12 * other ? 0 : sum - other;
    }

    /** The longest delay that meets a bound, so that 0.1 + 0.2 meets a bound of 0.3. */
    public static double allowedDelay(double bound) {
        return bound * (1 + SHARE);
    }

    /** Two different numbers around some words, in full if they would otherwise read the same. */
    public static String apart(double one, String words, double other) {
        return Text.number(one).equals(Text.number(other))
                ? one + words + other
                : Text.number(one) + words + Text.number(other);
    }
}
