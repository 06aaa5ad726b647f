package multicastlab.allocation.internal.protection;

import static multicastlab.allocation.internal.protection.ProtectionProblem.NONE;

import org.jspecify.annotations.Nullable;

/**
 * A node of one server's primary or backup tree, and with its parents a whole route. The route never changes, so
 * keeping a receiver's last hop is enough to put its route back later.
 */
final class Hop {
    final int set;
    final int server;
    final int node;
    /** The link from the parent; {@code NONE} at the server, which is its own parent. */
    final int link;

    final Hop parent;
    final double delay;

    /** For {@link TreeSets}: the children and receivers that need this hop, and the set's next hop at the same node. */
    int users;

    @Nullable
    Hop nextAtNode;

    /** For {@link BranchSearch}: when the route was last looked at, and whether it avoided the barred links then. */
    long checkedIn;

    boolean isClear;

    Hop(int set, int server, int node) {
        this.set = set;
        this.server = server;
        this.node = node;
        link = NONE;
        parent = this;
        delay = 0;
    }

    Hop(Hop parent, int link, ProtectionProblem problem) {
        this.parent = parent;
        this.link = link;
        set = parent.set;
        server = parent.server;
        node = problem.otherEnd(link, parent.node);
        delay = parent.delay + problem.delay[link];
    }

    boolean isRoot() {
        return link == NONE;
    }
}
