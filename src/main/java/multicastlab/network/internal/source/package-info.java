/** How a value names the file that it came from. */
package multicastlab.network.internal.source;
