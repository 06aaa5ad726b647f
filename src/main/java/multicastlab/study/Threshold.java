package multicastlab.study;

import java.util.function.DoubleUnaryOperator;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.Precision;

/** Finds the value of a parameter at which a decision flips (paper §5.3), by Brent's root finding. */
public final class Threshold {
    /** Brent's method needs at most the square of the 34 steps of bisection. */
    private static final int MAX_EVALUATIONS = 2_000;

    /** The solver multiplies two advantages, so their sizes are kept where the product is neither 0 nor infinite. */
    private static final double LARGEST = 1e150;

    private static final int SWEEP_DIGITS = 7;

    private Threshold() {}

    /**
     * The value at which a function changes sign, to about nine digits of the range. If it does so several times, any
     * one of them.
     *
     * @param advantage for example, by how much one choice beats another at this value
     * @throws IllegalArgumentException if the sign is the same at both ends, or the function gives NaN
     */
    public static double between(double low, double high, DoubleUnaryOperator advantage) {
        double threshold = root(low, high, advantage);
        if (Double.isNaN(threshold)) {
            throw new IllegalArgumentException("No threshold was found between " + Text.number(low) + " and "
                    + Text.number(high) + ": the advantage is " + Text.number(evaluate(advantage, low))
                    + " at one end and " + Text.number(evaluate(advantage, high))
                    + " at the other. Widen the range until the sign changes.");
        }
        return threshold;
    }

    /**
     * As {@link #between}, for a sweep: NaN, which tables and charts leave out, if the sign is the same at both ends.
     * The value is rounded to seven digits of the range, so that the search's own error does not show as a trend.
     */
    public static double ifAny(double low, double high, DoubleUnaryOperator advantage) {
        double threshold = root(low, high, advantage);
        int decimals = SWEEP_DIGITS - (int) Math.floor(Math.log10(high - low));
        // Adding 0 turns −0 into 0.
        return Precision.round(threshold, decimals) + 0.0;
    }

    private static double root(double low, double high, DoubleUnaryOperator advantage) {
        if (!(low < high && Double.isFinite(high - low))) {
            throw new IllegalArgumentException(
                    "A threshold needs finite ends with low < high, but got " + low + " and " + high + ".");
        }
        try (Progress progress = Progress.start("Finding a threshold", 0)) {
            double atLow = evaluate(advantage, low);
            double atHigh = evaluate(advantage, high);
            if (Math.signum(atLow) * Math.signum(atHigh) > 0) {
                return Double.NaN;
            }
            DoubleUnaryOperator watched = x -> {
                progress.advance(1);
                double value = x == low ? atLow : x == high ? atHigh : evaluate(advantage, x);
                return Math.signum(value) * Math.max(1 / LARGEST, Math.min(LARGEST, Math.abs(value)));
            };
            return new BrentSolver(1e-14, 1e-10 * (high - low), 0)
                    .solve(MAX_EVALUATIONS, watched::applyAsDouble, low, high);
        }
    }

    private static double evaluate(DoubleUnaryOperator advantage, double x) {
        double value = advantage.applyAsDouble(x);
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(
                    "The advantage is NaN at " + Text.number(x) + ". Give a range in which it is a number throughout.");
        }
        return value;
    }
}
