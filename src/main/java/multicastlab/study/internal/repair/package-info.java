/**
 * Mends trees after a change, in time that follows what the change touches. Start at {@link Repairs}, which answers one
 * {@link Change} after another from the same {@link TreeLayout}; {@link Seating} decides who can be served at all. It
 * may use {@code network}, {@code progress} and the allocators' {@code model}.
 */
package multicastlab.study.internal.repair;
