/** Brings the prices of servers to the unit of the links' costs. */
package multicastlab.network.io.internal.price;
