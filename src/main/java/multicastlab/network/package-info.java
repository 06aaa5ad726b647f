/**
 * The immutable network, its shortest paths, and the forests of server-rooted trees that every algorithm returns.
 * Start at {@link multicastlab.network.Network}. Readers name nodes by strings;
 * {@link multicastlab.network.IndexedGraph} gives algorithms numbers instead. It may use {@code progress}.
 */
package multicastlab.network;
