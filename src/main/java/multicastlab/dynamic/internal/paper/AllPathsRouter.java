package multicastlab.dynamic.internal.paper;

import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;
import multicastlab.network.ShortestPaths;

/** Nearest node (paper §6.1), where every one of a server's tied shortest paths counts, and not just its tree's. */
final class AllPathsRouter extends Router {
    private final OutwardSearch search;

    AllPathsRouter(LiveTrees trees) {
        super(trees);
        search = new OutwardSearch(session.graph());
    }

    @Override
    public void join(int receiver) {
        int start = session.receiverNode(receiver);
        int found = search.nearest(
                start, session.graph()::cost, node -> vacancies.isOpen(node, receiver) && isOnTheWay(node, start));
        trees.add(receiver, vacancies.hostAt(found, receiver), search.linksToFound());
    }

    private boolean isOnTheWay(int node, int start) {
        for (int server = 0; server < session.serverCount(); server++) {
            ShortestPaths routes = session.routes(server);
            double through = routes.distance(node) + search.distance(node);
            if (node == session.serverNode(server)
                    || (routes.reaches(start) && ShortestPaths.compareLengths(through, routes.distance(start)) <= 0)) {
                return true;
            }
        }
        return false;
    }
}
