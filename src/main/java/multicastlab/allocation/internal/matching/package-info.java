/**
 * Which server each receiver takes when only delays and capacities count. Start at {@code ServerMatching}, which is
 * exact and decides who can be served at all; {@code GreedyDelay} is the paper's method. It may use {@code model},
 * {@code network} and {@code progress}.
 */
package multicastlab.allocation.internal.matching;
