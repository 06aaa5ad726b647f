/**
 * A session as a Markov decision process: numbered states, their rates and their costs.
 *
 * <p>Start at {@code Model}; {@code StateSpace} numbers its states. It uses no other family.
 */
package multicastlab.mdp.internal.model;
