package multicastlab.bench;

import java.util.concurrent.Callable;

/**
 * One line of the results.
 *
 * @param name what {@code ./lab bench} calls it, such as {@code mdp-dense}
 * @param peer what it is measured beside, or nothing
 * @param measure does the work, and throws if the answers disagree
 */
record Row(String name, String work, String peer, String target, Callable<Result> measure) {}
