/**
 * The cost-aware rule: a plan of the demand, a forecast of each link's cost, and the exchanges that lower it. Start at
 * {@link CostAwareRouter}. It may use {@code paper}, {@code trees}, {@code paths}, {@code network} and
 * {@code progress}.
 */
package multicastlab.dynamic.internal.costaware;
