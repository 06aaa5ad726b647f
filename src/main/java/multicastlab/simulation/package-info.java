/**
 * Paper §7: runs strategies through random or recorded joins and leaves, and measures them with 95% intervals.
 *
 * <p>Start at {@link multicastlab.simulation.Simulation}. The events depend only on the seed and on the receivers'
 * timing, never on a strategy, so two strategies can be compared event for event. It builds on {@code dynamic},
 * on {@code allocation} for the baseline, and on {@code network.io} for logs.
 */
package multicastlab.simulation;
