/**
 * The cost-aware rule: a plan of the demand, a forecast of each link's cost, the exchanges that lower it, and the
 * rehearsal that checks them against simpler rules. Start at {@link CostAwareRule}. It may use {@code paper},
 * {@code trees}, {@code paths}, {@code network} and {@code progress}.
 */
package multicastlab.dynamic.internal.costaware;
