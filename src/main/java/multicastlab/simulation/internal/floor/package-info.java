/**
 * The floor under every online rule, for one audience at a time. Start at {@link Floor}. It may use {@code dynamic}
 * and {@code network}.
 */
package multicastlab.simulation.internal.floor;
