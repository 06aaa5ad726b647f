package multicastlab.dynamic;

/**
 * An online rule of your own, which acts on joins, leaves and timers. Override the methods that you need, and give
 * {@link Strategy#ofRule} a way to make one. Each replication makes its own, so fields can hold its memory. With no
 * method overridden it is nearest tree.
 *
 * <pre>{@code
 * Strategy.ofRule("never prunes", () -> new Rule() {
 *     public void leaving(Trees trees, String receiver) {
 *         trees.keep(trees.pathTo(receiver));
 *     }
 * });
 * }</pre>
 */
public interface Rule {
    /** Called once, before anybody joins. Links that it keeps are there from the start, and cost no graft. */
    default void start(Trees trees) {}

    /** Chooses a newcomer's graft, and cannot change the trees itself. It is not asked about a join that is blocked. */
    default Graft join(Trees trees, Arrival arrival) {
        return arrival.nearestTree();
    }

    /** Called once a newcomer is in its tree. */
    default void joined(Trees trees, String receiver) {}

    /** Called while a leaver still has its path, which is the moment to keep it. */
    default void leaving(Trees trees, String receiver) {}

    /** Called once a leaver is gone, and the links that it alone held are pruned. */
    default void left(Trees trees, String receiver) {}
}
