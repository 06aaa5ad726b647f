package multicastlab.dynamic.internal.trees;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.Arrays;
import multicastlab.dynamic.internal.paths.IndexedSession;

/**
 * Which servers can admit a receiver as the trees stand: those with room for it, from which some path is within its
 * delay bound. Without limits, that is every server that it can reach.
 */
public final class Vacancies {
    private final LiveTrees trees;
    private final IndexedSession session;
    private final boolean limited;

    public Vacancies(LiveTrees trees) {
        this.trees = trees;
        session = trees.session();
        limited = session.limits().any();
    }

    public boolean admits(int server, int receiver) {
        return session.reachesInTime(server, receiver)
                && (!limited || trees.load(server) < session.limits().capacity(server));
    }

    /** The servers that can admit a receiver, in the order of their names. */
    public int[] servers(int receiver) {
        int[] found = new int[session.serverCount()];
        int count = 0;
        for (int server : session.serversByName()) {
            if (admits(server, receiver)) {
                found[count++] = server;
            }
        }
        return count == found.length ? found : Arrays.copyOf(found, count);
    }

    /** The nearest of them, or NONE if the receiver is blocked. */
    public int nearest(int receiver) {
        return limited
                ? session.nearestServer(receiver, server -> admits(server, receiver))
                : session.nearestServer(receiver);
    }

    /** Whether a node is in the tree of one of them. */
    public boolean isOpen(int node, int receiver) {
        return trees.inAnyTree(node) && (!limited || hostAt(node, receiver) != NONE);
    }

    /** The first of them whose tree holds a node that the receiver can reach, or NONE. */
    public int hostAt(int node, int receiver) {
        for (int server : session.serversByName()) {
            if (trees.holds(server, node) && (!limited || admits(server, receiver))) {
                return server;
            }
        }
        return NONE;
    }
}
