package multicastlab.simulation;

import multicastlab.network.Text;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * A rate that was counted, with its 95% interval for exponential times. That is the mid-p interval of a Poisson count,
 * which holds for a handful of events too, where a symmetric one would reach below 0.
 *
 * @param events how many were seen
 * @param time for how long one could have been seen
 */
public record Rate(long events, double time) {
    /** Refuses a count or a time below 0. */
    public Rate {
        if (events < 0 || !(time >= 0)) {
            throw new IllegalArgumentException(
                    "A rate needs a count and a time of 0 or more, not " + events + " and " + Text.number(time) + ".");
        }
    }

    /** The events per unit time; NaN if there was no time. */
    public double mean() {
        return time == 0 ? Double.NaN : events / time;
    }

    /** The lower end of the interval. */
    public double low() {
        return events == 0 || time == 0 ? 0 : quantile(0.025);
    }

    /** The upper end of the interval; infinite if there was no time. */
    public double high() {
        return quantile(0.975);
    }

    /** The rate at which more events than were seen have this chance, with just as many counting half. */
    private double quantile(double chance) {
        UnivariateFunction excess =
                expected -> (atLeast(events, expected) + atLeast(events + 1, expected)) / 2 - chance;
        double reach = 5 * Math.sqrt(events + 1.0);
        return new BrentSolver(1e-9).solve(200, excess, Math.max(0, events - reach), events + reach) / time;
    }

    private static double atLeast(long count, double expected) {
        return count == 0 ? 1 : Gamma.regularizedGammaP((double) count, expected);
    }

    /** Whether the interval holds a value. */
    public boolean covers(double value) {
        return low() <= value && value <= high();
    }

    @Override
    public String toString() {
        return Text.number(mean()) + " (" + Text.number(low()) + " to " + Text.number(high()) + ")";
    }
}
