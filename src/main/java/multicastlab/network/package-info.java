/**
 * The immutable network, its shortest paths, and the forests of server-rooted trees that every algorithm returns.
 * Readers name nodes by strings; {@link multicastlab.network.IndexedGraph} gives algorithms numbers instead.
 */
package multicastlab.network;
