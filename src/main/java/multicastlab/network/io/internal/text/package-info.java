/**
 * Unpacks a file and decodes it. Start at {@code SourceText}. Uses {@code fault}.
 */
package multicastlab.network.io.internal.text;
