/**
 * A lower bound that knows capacities and delay bounds. Start at {@code LimitedBound}; {@code CostSharing} explains why
 * it holds. It may use {@code model}, {@code network} and {@code progress}.
 */
package multicastlab.allocation.internal.bound;
