package multicastlab.dynamic.internal.paper;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;

/** Joins the tree that needs the shortest graft, along any path in the network (paper §6.1). */
final class NearestTreeRouter extends Router {
    private final boolean idleServersCount;
    private final OutwardSearch search;
    private final IntToDoubleFunction cost;
    private final IntPredicate inTree;

    NearestTreeRouter(LiveTrees trees, boolean idleServersCount) {
        super(trees);
        this.idleServersCount = idleServersCount;
        search = new OutwardSearch(session);
        cost = session.graph()::cost;
        inTree = node -> trees.inAnyTree(node) && serverAt(node) != NONE;
    }

    @Override
    public void join(int receiver) {
        int start = session.receiverNode(receiver);
        int nearest = session.nearestServer(receiver);
        if (session.serverNode(nearest) == start || !(idleServersCount || canReachBusyTree(start))) {
            joinOnShortestPath(receiver, nearest);
        } else {
            trees.add(receiver, serverAt(search.nearest(start, cost, inTree)), search.linksToFound());
        }
    }

    /** Spares a receiver on an island without members the search of that whole island. */
    private boolean canReachBusyTree(int node) {
        for (int server = 0; server < session.serverCount(); server++) {
            if (trees.load(server) > 0 && session.routes(server).reaches(node)) {
                return true;
            }
        }
        return false;
    }

    private int serverAt(int node) {
        for (int server : session.serversByName()) {
            if (trees.holds(server, node) && (idleServersCount || trees.load(server) > 0)) {
                return server;
            }
        }
        return NONE;
    }
}
