package multicastlab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One nearly independent value per batch, whose mean is the estimate. A quotient is replaced by its linear
 * approximation about the means (the delta method), because a mean of the batches' own quotients would be biased.
 */
final class Samples {
    private final double[] values;

    Samples(double[] values) {
        this.values = values;
    }

    static Samples of(List<Batch> batches, ToDoubleFunction<Batch> total) {
        return new Samples(batches.stream().mapToDouble(total).toArray());
    }

    /** One value for each part: its mean. */
    static Samples meansOf(List<Samples> parts) {
        return new Samples(parts.stream().mapToDouble(Samples::mean).toArray());
    }

    Samples minus(Samples other) {
        return new Samples(IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - other.values[i])
                .toArray());
    }

    Samples over(Samples other) {
        double below = other.mean();
        double quotient = mean() / below;
        return new Samples(IntStream.range(0, values.length)
                .mapToDouble(i -> quotient + (values[i] - quotient * other.values[i]) / below)
                .toArray());
    }

    double mean() {
        return Arrays.stream(values).sum() / values.length;
    }

    Estimate estimate() {
        return Estimate.of(values);
    }
}
