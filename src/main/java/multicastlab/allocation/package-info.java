/**
 * Static allocation (paper §2 and §3): which server each receiver takes, and along which tree. Describe the task with
 * {@link multicastlab.allocation.AllocationProblem}, and solve it with one of the
 * {@link multicastlab.allocation.Allocators}. Every allocation is checked against its problem when it is made.
 *
 * <p>Names, checks and messages are here; the engines below {@code internal} work on numbers. It may use
 * {@code progress}, {@code network} and {@code network.io}.
 */
package multicastlab.allocation;
