/**
 * Draws the joins and leaves of a session.
 *
 * <p>Start at {@code Timing}, which gives a stream of {@code Events}. It knows the receivers' times and nothing of
 * trees or rules.
 */
package multicastlab.simulation.internal.events;
