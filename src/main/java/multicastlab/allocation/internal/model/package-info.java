/**
 * What the engines of allocation share: an {@code IndexedProblem} goes in, and {@code Routes} or {@code DisjointTrees}
 * come out. {@code Rounding} says which sums count as equal. It may use {@code network}.
 */
package multicastlab.allocation.internal.model;
