/**
 * Markov chains whose transitions are stored, solved however far apart their rates are.
 *
 * <p>Start at {@code MarkovChain} for long-run shares, and at {@code ChainLevels} for values. It knows nothing of
 * networks, and uses no other family.
 */
package multicastlab.mdp.internal.chain;
