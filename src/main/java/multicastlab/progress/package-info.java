/**
 * How long work reports progress, uses all cores, and stops within moments of an interrupt. Start at
 * {@link multicastlab.progress.Progress}. It uses no other package of the library.
 */
package multicastlab.progress;
