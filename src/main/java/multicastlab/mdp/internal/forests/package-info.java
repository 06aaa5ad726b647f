/**
 * Lists every forest that an online rule can reach, as a Markov chain.
 *
 * <p>Start at {@code ForestChain}. It uses the family {@code chain}.
 */
package multicastlab.mdp.internal.forests;
