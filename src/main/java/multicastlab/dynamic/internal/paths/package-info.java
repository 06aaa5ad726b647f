/**
 * A session in numbers, and the paths on which its receivers can join. Start at {@link IndexedSession};
 * {@link OutwardSearch} finds the grafts that leave the servers' shortest paths. It may use {@code network}.
 */
package multicastlab.dynamic.internal.paths;
