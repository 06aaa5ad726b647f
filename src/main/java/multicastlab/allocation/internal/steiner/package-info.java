/**
 * The Steiner search: cheap trees where no limit applies, and the lower bound. Start at {@code SteinerSolver};
 * {@code SteinerSearch} tells how one block is searched: by {@code Reduction}, {@code Multistart}, {@code Annealing}
 * and {@code WindowSearch}, on top of {@code LocalSearch} and {@code DualAscent}. It may use {@code model},
 * {@code network} and {@code progress}.
 */
package multicastlab.allocation.internal.steiner;
