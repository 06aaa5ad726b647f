/**
 * Cheap trees under capacities and delay bounds. Start at {@code LimitedSearch}; {@code GreedyCost} is the paper's
 * method, and one of its starts. It may use {@code steiner}, {@code model}, {@code network} and {@code progress}.
 */
package multicastlab.allocation.internal.limits;
