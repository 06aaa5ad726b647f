package multicastlab.dynamic.internal.paper;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;
import multicastlab.network.IndexedGraph;
import multicastlab.network.ShortestPaths;

/**
 * Joins the nearest node that lies on a shortest path from some server and is in some tree, not necessarily that
 * server's (paper §6.1). Ties go to the graft with fewer links, then to the path of the server whose name sorts first.
 *
 * <p>A graft stops at the first tree that it meets, so without limits the trees share no node.
 */
final class NearestNodeRouter extends Router {
    /** A node's link towards all servers, where their shortest paths agree on it; else NONE. */
    private final int[] sharedLink;

    NearestNodeRouter(LiveTrees trees) {
        super(trees);
        sharedLink = new int[session.graph().nodeCount()];
        for (int node = 0; node < sharedLink.length; node++) {
            sharedLink[node] = session.routes(0).parentLink(node);
            for (int server = 1; server < session.serverCount(); server++) {
                if (session.routes(server).parentLink(node) != sharedLink[node]) {
                    sharedLink[node] = NONE;
                }
            }
        }
    }

    @Override
    public void join(int receiver) {
        // The paths to all servers mostly begin alike, and that stretch is walked only once.
        int node = session.receiverNode(receiver);
        while (!vacancies.isOpen(node, receiver) && sharedLink[node] != NONE) {
            node = session.across(sharedLink[node], node);
        }
        if (vacancies.isOpen(node, receiver)) {
            trees.add(receiver, vacancies.hostAt(node, receiver), session.routeLinks(0));
        } else {
            joinBeyond(receiver, node);
        }
    }

    private void joinBeyond(int receiver, int start) {
        IndexedGraph graph = session.graph();
        int bestPath = 0;
        int bestNode = start;
        int bestHops = 0;
        double bestLength = Double.POSITIVE_INFINITY;
        for (int server : session.serversByName()) {
            ShortestPaths routes = session.routes(server);
            if (!vacancies.admits(server, receiver)) {
                continue;
            }
            int node = start;
            int hops = 0;
            double length = 0;
            do {
                length += graph.cost(routes.parentLink(node));
                node = routes.parent(node);
                hops++;
            } while (!vacancies.isOpen(node, receiver));
            int order = ShortestPaths.compareLengths(length, bestLength);
            if (order < 0 || (order == 0 && hops < bestHops)) {
                bestPath = server;
                bestNode = node;
                bestHops = hops;
                bestLength = length;
            }
        }
        trees.add(receiver, vacancies.hostAt(bestNode, receiver), session.routeLinks(bestPath));
    }
}
