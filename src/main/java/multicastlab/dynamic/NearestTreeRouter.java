package multicastlab.dynamic;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Joins the tree that needs the shortest graft, along any path in the network (paper §6.1). */
final class NearestTreeRouter extends Router {
    private final boolean idleServersCount;
    private final GraftSearch search;
    private final IntToDoubleFunction cost;
    private final IntPredicate inTree;

    NearestTreeRouter(Trees trees, boolean idleServersCount) {
        super(trees);
        this.idleServersCount = idleServersCount;
        search = new GraftSearch(layout);
        cost = layout.graph()::cost;
        inTree = node -> trees.inAnyTree(node) && serverAt(node) != Trees.NONE;
    }

    @Override
    void join(int receiver) {
        int start = layout.receiverNode(receiver);
        int nearest = layout.nearestServer(receiver);
        if (layout.serverNode(nearest) == start || !(idleServersCount || canReachBusyTree(start))) {
            joinOnShortestPath(receiver, nearest);
        } else {
            trees.add(receiver, serverAt(search.nearest(start, cost, inTree)), search.linksToFound());
        }
    }

    /** Spares a receiver on an island without members the search of that whole island. */
    private boolean canReachBusyTree(int node) {
        for (int server = 0; server < layout.serverCount(); server++) {
            if (trees.load(server) > 0 && layout.routes(server).reaches(node)) {
                return true;
            }
        }
        return false;
    }

    private int serverAt(int node) {
        for (int place = 0; place < layout.serverCount(); place++) {
            int server = layout.serverByName(place);
            if (trees.holds(server, node) && (idleServersCount || trees.load(server) > 0)) {
                return server;
            }
        }
        return Trees.NONE;
    }
}
