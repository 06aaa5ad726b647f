package multicastlab.simulation.internal.events;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import multicastlab.network.Text;
import multicastlab.progress.Progress;

/**
 * A factor on a rate, which is 1 before time 0, as a table of its integral. Inverting that table passes over no spike,
 * and needs no bound on the function, as thinning would.
 */
final class RateFactor {
    /** Readings that differ by less than this share count as one level. */
    private static final double TOLERANCE = 1e-3;

    private static final int MOST_READINGS = 20_000_000;

    private final double[] times;
    private final double[] integrals;

    private RateFactor(double[] times, double[] integrals) {
        this.times = times;
        this.integrals = integrals;
    }

    static RateFactor one(double span) {
        return new RateFactor(new double[] {0, span}, new double[] {0, span});
    }

    static RateFactor of(String name, DoubleUnaryOperator function, double span) {
        return new Reader(name, function, span).read();
    }

    /** How far apart a function is read at most: a power of ten, because people put their spikes at round times. */
    static double step(double span) {
        return Math.pow(10, Math.ceil(Math.log10(span)) - 6);
    }

    double total() {
        return integrals[integrals.length - 1];
    }

    boolean isConstant() {
        return times.length == 2;
    }

    /** When the integral from a time on reaches an amount; infinite if that is after the span. */
    double end(double from, double amount) {
        double target = (from < 0 ? from : interpolate(times, integrals, from)) + amount;
        // Time must go on, even where a period is too short for its digits.
        return Math.max(Math.nextUp(from), target < 0 ? target : interpolate(integrals, times, target));
    }

    private static double interpolate(double[] xs, double[] ys, double x) {
        int found = Arrays.binarySearch(xs, x);
        int above = found < 0 ? -found - 1 : found;
        while (above < xs.length && xs[above] == x) {
            above++;
        }
        if (above == xs.length) {
            return Double.POSITIVE_INFINITY;
        }
        return ys[above - 1] + (ys[above] - ys[above - 1]) * ((x - xs[above - 1]) / (xs[above] - xs[above - 1]));
    }

    /** Reads each step at both ends and in the middle, and halves it wherever the function jumps or bends. */
    private static final class Reader {
        private final String name;
        private final DoubleUnaryOperator function;
        private final double span;
        private final double step;
        private final DoubleStream.Builder times = DoubleStream.builder();
        private final DoubleStream.Builder integrals = DoubleStream.builder();
        private double integral;
        private double level = Double.NaN;
        private int readings;

        Reader(String name, DoubleUnaryOperator function, double span) {
            this.name = name;
            this.function = function;
            this.span = span;
            step = step(span);
        }

        RateFactor read() {
            double from = 0;
            for (int i = 1; from < span; i++) {
                Progress.checkInterrupt();
                // Division gives 0.3 as it is typed, and 3 × 0.1 does not.
                double to = Math.min(span, step < 1 ? i / Math.rint(1 / step) : i * step);
                add(from, at(Math.nextUp(from)), to, at(Math.nextDown(to)));
                from = to;
            }
            if (integral == 0) {
                throw new IllegalArgumentException("The " + name + " is 0 wherever it was read, which is every "
                        + Text.number(step) + " from time 0 to " + Text.number(span)
                        + ". Make it positive for longer than that, within the duration.");
            }
            return new RateFactor(
                    times.add(span).build().toArray(),
                    integrals.add(integral).build().toArray());
        }

        private void add(double from, double first, double to, double last) {
            double middle = from + (to - from) / 2;
            double value = at(middle);
            double bend = Math.abs(first - value + last - value);
            boolean matters = bend > TOLERANCE * value && bend * (to - from) > TOLERANCE * TOLERANCE * step;
            if (matters && from < middle && middle < to) {
                add(from, first, middle, value);
                add(middle, value, to, last);
                return;
            }
            if (!(Math.abs(value - level) <= TOLERANCE * level)) {
                level = value;
                times.add(from);
                integrals.add(integral);
            }
            integral += value * (to - from);
        }

        private double at(double time) {
            double value = function.applyAsDouble(time);
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("The " + name + " is " + Text.number(value) + " at time "
                        + Text.number(time < Double.MIN_NORMAL ? 0 : time)
                        + ". It must be a finite number of 0 or more at all times.");
            }
            if (++readings > MOST_READINGS) {
                throw new IllegalArgumentException("The " + name + " jumps too often to be followed. Give a smoother"
                        + " function, which depends on the time alone, or a shorter duration.");
            }
            return value;
        }
    }
}
