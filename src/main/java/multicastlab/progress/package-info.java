/** How long work reports progress, uses all cores, and stops within moments of an interrupt. */
package multicastlab.progress;
