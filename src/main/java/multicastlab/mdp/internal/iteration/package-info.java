/**
 * Howard's policy iteration, and the search for the best switches.
 *
 * <p>Start at {@code PolicyIteration}, which gives a {@code Solution}. It uses the families {@code model} and
 * {@code evaluation}.
 */
package multicastlab.mdp.internal.iteration;
