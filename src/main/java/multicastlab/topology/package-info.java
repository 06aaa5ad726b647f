/**
 * Seeded random networks, and seeded draws of servers and receivers from a network. Start with
 * {@code TransitStub.paper().generate(seed)} and {@link multicastlab.topology.Draw}. The same seed always gives the
 * same result. It may use {@code network} and {@code progress}.
 */
package multicastlab.topology;
