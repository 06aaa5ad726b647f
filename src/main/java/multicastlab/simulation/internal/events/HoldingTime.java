package multicastlab.simulation.internal.events;

import java.util.Objects;
import java.util.SplittableRandom;
import multicastlab.network.Text;
import org.apache.commons.math3.distribution.RealDistribution;
import org.jspecify.annotations.Nullable;

/**
 * How long a receiver stays, or stays away.
 *
 * @param rate one over the mean
 * @param shape the distribution, or null for the exponential one
 */
record HoldingTime(double rate, @Nullable RealDistribution shape) {
    private static final int CANDIDATES = 32;

    static HoldingTime of(String what, RealDistribution distribution) {
        Objects.requireNonNull(distribution, "The distribution is null.");
        double mean = distribution.getNumericalMean();
        if (!(distribution.getSupportLowerBound() >= 0)) {
            throw new IllegalArgumentException("The " + what + " could be negative: its distribution starts at "
                    + Text.number(distribution.getSupportLowerBound())
                    + ". Choose one that starts at 0 or above, such as the log-normal.");
        }
        if (!(mean > 0 && Double.isFinite(mean))) {
            throw new IllegalArgumentException("The mean " + what + " is " + Text.number(mean)
                    + ". Long-run costs need a finite mean above 0; a Pareto shape must exceed 1.");
        }
        return new HoldingTime(1 / mean, distribution);
    }

    double mean() {
        return 1 / rate;
    }

    /** The variance over the square of the mean: 0 for a constant, 1 for the exponential, and possibly infinite. */
    double variability() {
        double variance = shape == null ? 0 : shape.getNumericalVariance();
        return shape == null ? 1 : Double.isNaN(variance) ? Double.POSITIVE_INFINITY : variance * rate * rate;
    }

    /** Draws by inversion. That leaves the distribution's own generator alone, so the seed decides everything. */
    double draw(SplittableRandom random) {
        double uniform = random.nextDouble();
        return shape == null ? -Math.log(1 - uniform) / rate : shape.inverseCumulativeProbability(uniform);
    }

    /**
     * What is left of a period that is under way at a random moment. Such a moment tends to fall in a long period, so
     * one of several is picked in proportion to its length. The warm-up removes what this misses of a heavy tail.
     */
    double drawRemainder(SplittableRandom random) {
        if (shape == null) {
            return draw(random);
        }
        double picked = 0;
        double total = 0;
        for (int i = 0; i < CANDIDATES; i++) {
            double length = draw(random);
            total += length;
            if (random.nextDouble() * total < length) {
                picked = length;
            }
        }
        return picked * random.nextDouble();
    }
}
