/**
 * One reader per format that has marks of its own, each from text to a draft. Start at {@code NetworkFormat}, which
 * leaves the rest to {@code shape}. Uses every other family but {@code writing}.
 */
package multicastlab.network.io.internal.format;
