/**
 * The trees of a running session, with their totals and what each event changed. Start at {@link LiveTrees}; a rule
 * works on them as a {@link Router}, which keeps the session's limits.
 * It may use {@code paths} and {@code network}.
 */
package multicastlab.dynamic.internal.trees;
