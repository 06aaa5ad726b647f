package multicastlab.dynamic;

import multicastlab.network.Metric;
import multicastlab.network.Text;
import multicastlab.network.Unit;

/** The paper's weight α (§4): the cost rate is α × tree cost + (1 − α) × graft and prune cost per unit time. */
public final class Alpha {
    private Alpha() {}

    /**
     * Returns the weight as it is, once it is known to lie from 0 to 1.
     *
     * @throws IllegalArgumentException unless it lies from 0 to 1
     */
    public static double checked(double alpha) {
        if (!(alpha >= 0 && alpha <= 1)) {
            throw new IllegalArgumentException("α is " + Text.number(alpha) + ". Give a weight from 0 to 1.");
        }
        return alpha;
    }

    /**
     * The α at which the cost rate is in proportion to a bill for link-hours and changes. Both prices are for the
     * network's average link; others are charged by their cost and graft cost. Rates without a unit count per hour.
     *
     * @param perLinkHour what it costs to keep one link in one tree for an hour
     * @param perChange what it costs, in the same money, to graft one link or to prune one
     */
    public static double fromPrices(Session session, double perLinkHour, double perChange) {
        requirePrice("link-hour", perLinkHour);
        requirePrice("change", perChange);
        if (perLinkHour == 0 && perChange == 0) {
            throw new IllegalArgumentException("Both prices are 0, so every α would do. Give at least one above 0.");
        }
        if (perLinkHour == 0 || perChange == 0) {
            return perChange == 0 ? 1 : 0;
        }
        double even = linkHoursPerChange(session, 0.5);
        if (!(even > 0 && Double.isFinite(even))) {
            throw new IllegalArgumentException("The links' costs, or their graft costs, are all 0, so no α can charge"
                    + " both prices. Give the links costs and graft costs above 0, or make that price 0.");
        }
        return 1 / (1 + perChange / perLinkHour / even);
    }

    /** How many link-hours one change is worth at some α: the ratio of the prices that {@link #fromPrices} takes. */
    public static double linkHoursPerChange(Session session, double alpha) {
        Unit perHour = Unit.of("per hour");
        double timeUnitsPerHour = session.rateUnit().orElse(perHour).convert(1, perHour);
        double graftPerCost = total(session, Metric.GRAFT_COST) / total(session, Metric.COST);
        return (1 - checked(alpha)) / alpha * graftPerCost / timeUnitsPerHour;
    }

    private static double total(Session session, Metric metric) {
        return session.network().links().stream().mapToDouble(metric::of).sum();
    }

    private static void requirePrice(String what, double price) {
        if (!(price >= 0 && Double.isFinite(price))) {
            throw new IllegalArgumentException(
                    "The price per " + what + " is " + Text.number(price) + ". Give a finite number, 0 or more.");
        }
    }
}
