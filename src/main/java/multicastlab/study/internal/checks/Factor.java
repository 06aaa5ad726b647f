package multicastlab.study.internal.checks;

import multicastlab.network.Text;

/** The multiple of the optimum that a check allows. */
final class Factor {
    private static final double ROUNDING = 1e-9;

    private Factor() {}

    static void check(double factor) {
        if (!(factor >= 1)) {
            throw new IllegalArgumentException("The factor is " + Text.number(factor) + ". Give 1 or more.");
        }
    }

    static boolean exceeds(double value, double allowed) {
        return value > allowed * (1 + ROUNDING);
    }
}
