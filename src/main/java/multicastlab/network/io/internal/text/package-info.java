/**
 * Unpacks a file, names the formats that are not read, and decodes text. Start at {@code InputFile}. Uses {@code
 * fault}.
 */
package multicastlab.network.io.internal.text;
