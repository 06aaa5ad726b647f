package multicastlab.network.io.internal.price;

import java.util.List;
import java.util.Optional;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Unit;
import multicastlab.network.Warnings;

/**
 * Brings prices to the unit of the links' costs, to which they are added. Money has a currency and a period, and
 * either side may state both, one or neither. What only one side states is taken to hold for both, with a warning.
 */
public record PriceConversion(Unit prices, Optional<Unit> links) {
    public PriceConversion(Unit prices, Network network) {
        this(prices, network.unit(Metric.COST));
    }

    /** Why the two cannot be added, if they cannot. */
    public Optional<String> refusal() {
        return links.filter(costs -> !prices.convertsTo(costs) && !mayBeSameMoney(costs))
                .map(costs -> "The price is in " + prices + " and the links' costs are in " + costs
                        + ", so they cannot be added. Give both in one unit.");
    }

    private boolean mayBeSameMoney(Unit costs) {
        return isPlainMoney(prices)
                && isPlainMoney(costs)
                && (prices.currency().isEmpty()
                        || costs.currency().isEmpty()
                        || prices.currency().equals(costs.currency()));
    }

    /** "Price per year" names no currency. A scale, as in kEUR, is never taken to hold for the other side. */
    private static boolean isPlainMoney(Unit unit) {
        return unit.currency()
                .map(code -> Unit.of(code).equals(Unit.of(unit.toString().replaceFirst("/.*", ""))))
                .orElse(unit.period().isPresent());
    }

    /** A price in the unit of the links' costs. */
    public double apply(double price) {
        if (links.filter(prices::convertsTo).isPresent()) {
            return prices.convert(price, links.orElseThrow());
        }
        Optional<Unit> from = prices.period();
        Optional<Unit> to = links.flatMap(Unit::period);
        return from.isPresent() && to.isPresent() ? from.get().convert(price, to.get()) : price;
    }

    /** What was converted or assumed. */
    public List<String> notices() {
        if (links.isEmpty()
                || prices.period().isPresent() != links.get().period().isPresent()) {
            return List.of(Warnings.of(
                    "The prices are stated as \"" + prices + "\" and the links' costs "
                            + links.map(costs -> "as \"" + costs + "\"").orElse("with no unit")
                            + ", so they were added as they are.",
                    "State both in full, as in the title \"price (EUR/year)\" and in"
                            + " network.withUnit(Metric.COST, \"EUR/month\")."));
        }
        return apply(1) == 1
                ? List.of()
                : List.of("Converted the prices from " + prices + " to " + links.get()
                        + ", the unit of the links' costs.");
    }
}
