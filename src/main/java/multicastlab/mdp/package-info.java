/**
 * The optimal policy of paper §5, and the exact cost of any other.
 *
 * <p>Start at {@link multicastlab.mdp.Mdp}, or at {@link multicastlab.mdp.ExactEvaluation} for an online rule. It
 * builds on {@code dynamic} and {@code network}.
 *
 * <p>Which receivers are present does not depend on the policy, and an event's possible outcomes all have the same
 * receivers present. So the solver groups states into blocks by who is present, and needs relative values only within
 * each block. How much of the time each block takes is known in closed form.
 */
package multicastlab.mdp;
