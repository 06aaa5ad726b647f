package multicastlab.dynamic.internal.paths;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.network.Text;

/** The servers' capacities and the receivers' delay bounds, by number. Immutable. */
public final class SessionLimits {
    /** So that rounding does not put 0.1 + 0.2 over a bound of 0.3. */
    private static final double SLACK = 1 + 1e-12;

    private final int[] capacities;
    private final double[] bounds;
    private final boolean hasBounds;
    private final boolean any;

    private SessionLimits(int[] capacities, double[] bounds) {
        this.capacities = capacities;
        this.bounds = bounds;
        hasBounds = Arrays.stream(bounds).anyMatch(Double::isFinite);
        any = hasBounds || Arrays.stream(capacities).anyMatch(capacity -> capacity < bounds.length);
    }

    public static SessionLimits none(int servers, int receivers) {
        double[] bounds = new double[receivers];
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
        return new SessionLimits(
                IntStream.range(0, servers).map(server -> Integer.MAX_VALUE).toArray(), bounds);
    }

    /** Sets the capacity of the servers from one number up to, but not including, another. */
    public SessionLimits withCapacities(int from, int to, int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("A capacity is " + capacity + ". Give 0 or more receivers.");
        }
        int[] changed = capacities.clone();
        Arrays.fill(changed, from, to, capacity);
        return new SessionLimits(changed, bounds);
    }

    /** Sets the bound of the receivers from one number up to, but not including, another. */
    public SessionLimits withBounds(int from, int to, double bound) {
        if (!(bound >= 0)) {
            throw new IllegalArgumentException("A delay bound is " + Text.number(bound) + ". Give 0 or more.");
        }
        double[] changed = bounds.clone();
        Arrays.fill(changed, from, to, bound);
        return new SessionLimits(capacities, changed);
    }

    /** The same limits with the bounds in another unit. */
    public SessionLimits withBoundsConverted(DoubleUnaryOperator conversion) {
        return new SessionLimits(
                capacities,
                Arrays.stream(bounds)
                        .map(bound -> Double.isFinite(bound) ? conversion.applyAsDouble(bound) : bound)
                        .toArray());
    }

    /** Whether some receiver has a bound, or some server cannot take all the receivers. */
    public boolean any() {
        return any;
    }

    public boolean hasBounds() {
        return hasBounds;
    }

    public int capacity(int server) {
        return capacities[server];
    }

    public double bound(int receiver) {
        return bounds[receiver];
    }

    public boolean allowsDelay(int receiver, double delay) {
        return delay <= bounds[receiver] * SLACK;
    }

    public boolean isSameAs(SessionLimits other) {
        return Arrays.equals(capacities, other.capacities) && Arrays.equals(bounds, other.bounds);
    }
}
