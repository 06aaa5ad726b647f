/**
 * Judges simulated rules: {@link Standings} at one α, with ties and the charge for blocking, and {@link AlphaScan} at
 * every α. {@link FloorGaps} and {@link IdleLinks} say how far they are from the floor, and what the best one keeps.
 */
package multicastlab.study.internal.rules;
