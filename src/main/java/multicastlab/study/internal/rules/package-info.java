/**
 * Judges simulated rules: {@link Standings} at one α, with ties and the charge for blocking, and {@link AlphaScan} at
 * every α.
 */
package multicastlab.study.internal.rules;
