package multicastlab.simulation;

import java.util.List;
import java.util.Objects;
import multicastlab.network.Text;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A measured mean with its 95% confidence interval.
 *
 * @param mean the estimate
 * @param halfWidth half the width of the interval
 */
public record Estimate(double mean, double halfWidth) {
    /** The mean of independent samples, with Student's interval. One sample gives an infinite interval. */
    public static Estimate of(double... samples) {
        if (samples.length == 0) {
            throw new IllegalArgumentException("An estimate needs at least one sample.");
        }
        if (samples.length == 1) {
            return new Estimate(samples[0], Double.POSITIVE_INFINITY);
        }
        SummaryStatistics statistics = new SummaryStatistics();
        for (double sample : samples) {
            statistics.addValue(sample);
        }
        double quantile = new TDistribution(null, samples.length - 1).inverseCumulativeProbability(0.975);
        return new Estimate(
                statistics.getMean(), quantile * statistics.getStandardDeviation() / Math.sqrt(samples.length));
    }

    /** The mean of a list of independent samples, such as a sweep gathers across its seeds, with Student's interval. */
    public static Estimate of(List<Double> samples) {
        return of(array(samples));
    }

    /** The ratio of the means of paired samples. Its interval allows for the uncertainty of both. */
    public static Estimate ratio(List<Double> above, List<Double> below) {
        if (above.size() != below.size()) {
            throw new IllegalArgumentException(
                    "A ratio needs pairs of samples, but got " + above.size() + " and " + below.size() + ".");
        }
        return new Samples(array(above)).over(new Samples(array(below))).estimate();
    }

    private static double[] array(List<Double> samples) {
        if (samples.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("A sample is null. Give numbers only.");
        }
        return samples.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The lower end of the interval. */
    public double low() {
        return mean - halfWidth;
    }

    /** The upper end of the interval. */
    public double high() {
        return mean + halfWidth;
    }

    /** Whether the interval holds a value. */
    public boolean covers(double value) {
        return low() <= value && value <= high();
    }

    @Override
    public String toString() {
        return Text.interval(mean, halfWidth);
    }
}
