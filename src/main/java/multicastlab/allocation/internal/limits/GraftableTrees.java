package multicastlab.allocation.internal.limits;

import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.allocation.internal.model.Routes.Route;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Text;

/** {@link Routes} with a table by server and node, so that a graft or a prune takes time only for its own route. */
final class GraftableTrees {
    private static final long MAX_PAIRS = 20_000_000;

    final IndexedProblem problem;
    final IndexedGraph graph;
    final Routes routes;
    private final int[] load;
    /** By server and node: how many routes pass, through which link they arrive, and with what delay. */
    private final int[][] users;

    private final int[][] parentLink;
    private final double[][] delay;

    GraftableTrees(IndexedProblem problem) {
        this.problem = problem;
        graph = problem.graph();
        requireSmallEnough(problem);
        int servers = problem.serverCount();
        routes = new Routes(problem);
        load = new int[servers];
        users = new int[servers][graph.nodeCount()];
        parentLink = new int[servers][graph.nodeCount()];
        delay = new double[servers][graph.nodeCount()];
        for (int server = 0; server < servers; server++) {
            users[server][problem.serverNodes()[server]] = 1;
        }
    }

    static void requireSmallEnough(IndexedProblem problem) {
        long pairs = (long) problem.serverCount() * problem.graph().nodeCount();
        if (pairs > MAX_PAIRS) {
            throw new IllegalArgumentException(Text.format(
                    "Under constraints, servers × nodes may be at most %,d, but is %,d."
                            + " Use fewer servers, or minimumDelay().",
                    MAX_PAIRS, pairs));
        }
    }

    int[] withRoom() {
        return IntStream.range(0, load.length).filter(this::hasRoom).toArray();
    }

    boolean hasRoom(int server) {
        return load[server] < problem.capacities()[server];
    }

    boolean contains(int server, int node) {
        return users[server][node] > 0;
    }

    double delay(int server, int node) {
        return delay[server][node];
    }

    /** The links from a server to a node of its tree. */
    IntStream linksTo(int server, int node) {
        return routes.linksTo(server, node, at -> parentLink[server][at]);
    }

    /** Adds a route that agrees with its server's tree, and returns the cost of its new links. */
    double add(int receiver, Route route) {
        int server = route.server();
        int node = problem.serverNodes()[server];
        double added = 0;
        for (int link : route.links()) {
            int next = problem.otherEnd(link, node);
            if (users[server][next]++ == 0) {
                parentLink[server][next] = link;
                delay[server][next] = delay[server][node] + graph.delay(link);
                added += graph.cost(link);
            }
            node = next;
        }
        load[server]++;
        routes.set(receiver, route);
        return added;
    }

    /** Removes a receiver's route, and returns the cost of the links that only it used. */
    double remove(int receiver) {
        Route route = routes.get(receiver);
        int node = problem.serverNodes()[route.server()];
        double freed = 0;
        for (int link : route.links()) {
            node = problem.otherEnd(link, node);
            freed += --users[route.server()][node] == 0 ? graph.cost(link) : 0;
        }
        load[route.server()]--;
        routes.set(receiver, null);
        return freed;
    }
}
