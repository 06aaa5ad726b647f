package multicastlab.study.internal.sweeps;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.network.Text;

/** Evenly spaced values for a sweep, each the number that a reader would type. */
public final class Ranges {
    /** The most rows of a sweep, and so the most values of a range. */
    public static final int MAX_ROWS = 1_000_000;

    /** A range whose steps come this close to its end, as a share of one step, is meant to reach it. */
    private static final double NEARLY_A_STEP = 1e-9;

    /** A step with more digits than this is a rounded fraction, such as 1.0 / 3. */
    private static final int TYPED_DIGITS = 12;

    private Ranges() {}

    public static List<Double> inSteps(double from, double to, double step) {
        if (!(step > 0 && Double.isFinite(step) && from <= to && (to - from) / step < MAX_ROWS)) {
            throw new IllegalArgumentException("A range needs from ≤ to, a finite step above 0, and at most "
                    + Text.count(MAX_ROWS, "value") + ", but got " + from + ", " + to + " and " + step + ".");
        }
        BigDecimal start = BigDecimal.valueOf(from);
        BigDecimal width = BigDecimal.valueOf(to).subtract(start);
        BigDecimal typed = BigDecimal.valueOf(step);
        double fitting = width.divide(typed, MathContext.DECIMAL128).doubleValue();
        int steps = (int) (fitting + NEARLY_A_STEP);
        boolean reachesEnd = steps > 0 && fitting - steps <= NEARLY_A_STEP;
        boolean isFraction = reachesEnd && typed.precision() > TYPED_DIGITS;
        IntToDoubleFunction value = i -> isFraction
                ? start.multiply(BigDecimal.valueOf(steps - i))
                        .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(i)))
                        .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
                        .doubleValue()
                : start.add(typed.multiply(BigDecimal.valueOf(i))).doubleValue();
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> reachesEnd && i == steps ? to : value.applyAsDouble(i))
                .toList();
    }

    public static List<Double> logarithmic(double from, double to, int count) {
        if (!(from > 0 && to > from && Double.isFinite(to / from) && count >= 2 && count <= MAX_ROWS)) {
            throw new IllegalArgumentException(
                    "A logarithmic range needs 0 < from < to, a finite ratio of the two, and from 2 to "
                            + Text.count(MAX_ROWS, "value") + ", but got " + from + ", " + to + " and " + count + ".");
        }
        List<Double> values = new ArrayList<>(List.of(from));
        for (int i = 1; i < count - 1; i++) {
            values.add(Double.valueOf(Text.format("%.12g", from * StrictMath.pow(to / from, i / (count - 1.0)))));
        }
        values.add(to);
        return List.copyOf(values);
    }
}
