/**
 * One reader per format of network, each from text to a draft. Start at {@code NetworkFormat}. Uses every other family
 * but {@code writing}.
 */
package multicastlab.network.io.internal.format;
