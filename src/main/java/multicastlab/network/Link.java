package multicastlab.network;

import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An undirected link with a cost (the paper's C and F), a graft cost (H) and a delay (D). The last two follow the cost
 * until they are given values of their own. Each value is finite and not negative.
 */
public final class Link implements Comparable<Link> {
    private static final Comparator<Link> BEST_FIRST = Comparator.comparing(Link::from)
            .thenComparing(Link::to)
            .thenComparingDouble(Link::cost)
            .thenComparingDouble(Link::delay)
            .thenComparingDouble(Link::graftCost)
            .thenComparing(Link::hasOwnDelay)
            .thenComparing(Link::hasOwnGraftCost);

    private final String from;
    private final String to;
    private final double cost;
    private final @Nullable Double graftCost;
    private final @Nullable Double delay;

    private Link(String from, String to, double cost, @Nullable Double graftCost, @Nullable Double delay) {
        this.from = from;
        this.to = to;
        this.cost = cost;
        this.graftCost = graftCost;
        this.delay = delay;
    }

    /** A link between two nodes, named in either order. */
    public static Link of(String one, String other, double cost) {
        if (one == null || other == null) {
            throw new IllegalArgumentException("The link " + one + "–" + other + " lacks an end. Name both nodes.");
        }
        return one.compareTo(other) <= 0 ? new Link(one, other, 0, null, null).withCost(cost) : of(other, one, cost);
    }

    /** The same link at another cost. */
    public Link withCost(double value) {
        return new Link(from, to, checked("cost", value), graftCost, delay);
    }

    /** The same link with a graft cost of its own. */
    public Link withGraftCost(double value) {
        return new Link(from, to, cost, checked("graft cost", value), delay);
    }

    /** The same link with a delay of its own. */
    public Link withDelay(double value) {
        return new Link(from, to, cost, graftCost, checked("delay", value));
    }

    private double checked(String what, double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException("The " + what + " of link " + this + " is " + Text.number(value)
                    + ". Give a finite number that is not negative.");
        }
        return value + 0.0; // Turns -0.0 into 0.0, which equals() would tell apart.
    }

    /** The end whose name sorts first. */
    public String from() {
        return from;
    }

    /** The end whose name sorts last. */
    public String to() {
        return to;
    }

    /** What a tree pays per unit time for using the link. */
    public double cost() {
        return cost;
    }

    /** What it costs once to add the link to a tree, or to remove it. */
    public double graftCost() {
        return graftCost == null ? cost : graftCost;
    }

    /** How long the stream takes to cross the link. */
    public double delay() {
        return delay == null ? cost : delay;
    }

    /** False while the graft cost follows the cost. */
    public boolean hasOwnGraftCost() {
        return graftCost != null;
    }

    /** False while the delay follows the cost. */
    public boolean hasOwnDelay() {
        return delay != null;
    }

    boolean hasOwn(Metric metric) {
        return metric == Metric.COST || (metric == Metric.DELAY ? hasOwnDelay() : hasOwnGraftCost());
    }

    boolean isParallelTo(Link other) {
        return from.equals(other.from) && to.equals(other.to);
    }

    /** Orders links by their ends, and parallel ones by cost, then delay, then graft cost. */
    @Override
    public int compareTo(Link other) {
        return BEST_FIRST.compare(this, other);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link
                && from.equals(link.from)
                && to.equals(link.to)
                && cost == link.cost
                && Objects.equals(graftCost, link.graftCost)
                && Objects.equals(delay, link.delay);
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to, cost, graftCost, delay);
    }

    @Override
    public String toString() {
        return from + "–" + to;
    }
}
