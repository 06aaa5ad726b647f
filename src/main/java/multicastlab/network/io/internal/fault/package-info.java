/**
 * Says where input is wrong, and how much of it is allowed. Start at {@code Origin}. Uses no other family.
 */
package multicastlab.network.io.internal.fault;
