/**
 * The cheapest trees for few receivers, by dynamic programming over their subsets. Start at {@code ExactSolver}. It may
 * use {@code model}, {@code network} and {@code progress}.
 */
package multicastlab.allocation.internal.exact;
