/**
 * Files in and out. {@link multicastlab.network.io.Networks} is the way in.
 *
 * <p>A file is unpacked and decoded once ({@code SourceText}), recognised ({@code Format}) and parsed by that format's
 * reader into a {@code Draft}, which holds what the file says and no more. Naming the nodes and choosing the costs
 * then happen in one place for all formats, so each has the same options, checks and notices.
 */
package multicastlab.network.io;
