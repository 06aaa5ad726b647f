/**
 * The linear equations of one policy, and their solvers.
 *
 * <p>Start at {@code ValueDetermination}, which finds the relative values of some {@code Decisions}. It uses the
 * families {@code model} and {@code chain}.
 */
package multicastlab.mdp.internal.evaluation;
