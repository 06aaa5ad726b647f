package multicastlab.study;

/** A way to settle something that §7 of the paper leaves open, other than our default. See {@link Setup}. */
public enum Reading {
    /** Every link costs 1, so a path's length is its hops. By default a link's cost is its length. */
    UNIT_COSTS("unit costs"),
    /** Links with an end in a stub cost a fifth of their length. */
    SHORT_STUBS("short stubs"),
    /** Servers stand on transit nodes. By default they stand anywhere. */
    TRANSIT_SERVERS("transit servers"),
    /** KMB runs a second time over all the nodes of its trees, and spare leaves are pruned. */
    KMB_TWICE("KMB twice"),
    /** Random's graft stops at the first tree that it meets. This departs from the words of §7.1. */
    SHORT_RANDOM_GRAFT("short random graft"),
    /** For nearest tree, a server without receivers is no tree. */
    BUSY_TREES_ONLY("busy trees only"),
    /** Nearest node looks along every shortest path from a server, where several tie. */
    ALL_TIED_PATHS("all tied paths");

    private final String words;

    Reading(String words) {
        this.words = words;
    }

    @Override
    public String toString() {
        return words;
    }
}
