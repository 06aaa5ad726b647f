package multicastlab.dynamic.internal.paper;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.function.IntToDoubleFunction;
import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;

/** Joins the tree that needs the shortest graft, along any path in the network (paper §6.1). */
final class NearestTreeRouter extends Router {
    private final boolean idleServersCount;
    private final OutwardSearch search;
    private final IntToDoubleFunction cost;

    NearestTreeRouter(LiveTrees trees, boolean idleServersCount) {
        super(trees);
        this.idleServersCount = idleServersCount;
        search = new OutwardSearch(session.graph());
        cost = session.graph()::cost;
    }

    @Override
    public void join(int receiver) {
        int start = session.receiverNode(receiver);
        int nearest = vacancies.nearest(receiver);
        if (session.serverNode(nearest) == start || !(idleServersCount || canJoinBusyTree(receiver))) {
            joinOnShortestPath(receiver, nearest);
        } else {
            int found = search.nearest(start, cost, node -> trees.inAnyTree(node) && serverAt(node, receiver) != NONE);
            trees.add(receiver, serverAt(found, receiver), search.linksToFound());
        }
    }

    /** Spares a receiver on an island without members the search of that whole island. */
    private boolean canJoinBusyTree(int receiver) {
        for (int server = 0; server < session.serverCount(); server++) {
            if (trees.load(server) > 0 && vacancies.admits(server, receiver)) {
                return true;
            }
        }
        return false;
    }

    private int serverAt(int node, int receiver) {
        for (int server : session.serversByName()) {
            if (trees.holds(server, node)
                    && (idleServersCount || trees.load(server) > 0)
                    && vacancies.admits(server, receiver)) {
                return server;
            }
        }
        return NONE;
    }
}
