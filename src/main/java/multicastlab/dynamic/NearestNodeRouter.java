package multicastlab.dynamic;

import multicastlab.network.IndexedGraph;
import multicastlab.network.ShortestPaths;

/**
 * Joins the nearest node that lies on a shortest path from some server and is in some tree, not necessarily that
 * server's (paper §6.1). Ties go to the graft with fewer links, then to the path of the server whose name sorts first.
 *
 * <p>A graft stops at the first tree that it meets, so the trees share no node.
 */
final class NearestNodeRouter extends Router {
    /** A node's link towards all servers, where their shortest paths agree on it; else NONE. */
    private final int[] sharedLink;

    NearestNodeRouter(Trees trees) {
        super(trees);
        sharedLink = new int[layout.graph().nodeCount()];
        for (int node = 0; node < sharedLink.length; node++) {
            sharedLink[node] = layout.routes(0).parentLink(node);
            for (int server = 1; server < layout.serverCount(); server++) {
                if (layout.routes(server).parentLink(node) != sharedLink[node]) {
                    sharedLink[node] = Trees.NONE;
                }
            }
        }
    }

    @Override
    void join(int receiver) {
        // The paths to all servers mostly begin alike, and that stretch is walked only once.
        int node = layout.receiverNode(receiver);
        while (!trees.inAnyTree(node) && sharedLink[node] != Trees.NONE) {
            node = layout.across(sharedLink[node], node);
        }
        if (trees.inAnyTree(node)) {
            trees.add(receiver, trees.holder(node), layout.routeLinks(0));
        } else {
            joinBeyond(receiver, node);
        }
    }

    private void joinBeyond(int receiver, int start) {
        IndexedGraph graph = layout.graph();
        int bestPath = 0;
        int bestNode = start;
        int bestHops = 0;
        double bestLength = Double.POSITIVE_INFINITY;
        for (int place = 0; place < layout.serverCount(); place++) {
            int server = layout.serverByName(place);
            ShortestPaths routes = layout.routes(server);
            if (!routes.reaches(start)) {
                continue;
            }
            int node = start;
            int hops = 0;
            double length = 0;
            do {
                length += graph.cost(routes.parentLink(node));
                node = routes.parent(node);
                hops++;
            } while (!trees.inAnyTree(node));
            int order = ShortestPaths.compareLengths(length, bestLength);
            if (order < 0 || (order == 0 && hops < bestHops)) {
                bestPath = server;
                bestNode = node;
                bestHops = hops;
                bestLength = length;
            }
        }
        trees.add(receiver, trees.holder(bestNode), layout.routeLinks(bestPath));
    }
}
