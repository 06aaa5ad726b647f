package multicastlab.dynamic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;
import multicastlab.network.ShortestPaths;

/** A session with numbers for names: where its servers and receivers are, and the servers' shortest paths. */
final class Layout {
    /** Beyond these a rate means "never" or "at once", and its square or a quotient of two could overflow. */
    private static final double SLOWEST = 1e-50;

    private static final double FASTEST = 1e50;

    private final Session session;
    private final IndexedGraph graph;
    private final int[] serverNodes;
    private final int[] receiverNodes;
    private final int[] receiverAt;
    private final int[] bothEnds;
    private final ShortestPaths[] routes;
    private final IntUnaryOperator[] routeLinks;
    private final int[] serversByName;
    private final int[] nearestServer;

    Layout(Session session) {
        this.session = session;
        graph = session.network().indexed();
        serverNodes = session.servers().stream().mapToInt(graph::node).toArray();
        receiverNodes = session.receivers().stream().mapToInt(graph::node).toArray();
        receiverAt = new int[graph.nodeCount()];
        Arrays.fill(receiverAt, Trees.NONE);
        for (int receiver = 0; receiver < receiverNodes.length; receiver++) {
            receiverAt[receiverNodes[receiver]] = receiver;
        }
        bothEnds = new int[graph.linkCount()];
        Arrays.setAll(bothEnds, link -> graph.from(link) ^ graph.to(link));
        routes = session.servers().stream().map(session::routes).toArray(ShortestPaths[]::new);
        routeLinks = new IntUnaryOperator[routes.length];
        Arrays.setAll(routeLinks, server -> routes[server]::parentLink);
        serversByName = IntStream.range(0, routes.length)
                .boxed()
                .sorted(Comparator.comparingInt(server -> serverNodes[server]))
                .mapToInt(Integer::intValue)
                .toArray();
        nearestServer =
                Arrays.stream(receiverNodes).map(this::findNearestServer).toArray();
    }

    private int findNearestServer(int node) {
        int best = serversByName[0];
        for (int server : serversByName) {
            int order = ShortestPaths.compareLengths(routes[server].distance(node), routes[best].distance(node));
            if (order < 0 || (order == 0 && routes[server].hops(node) < routes[best].hops(node))) {
                best = server;
            }
        }
        return best;
    }

    Session session() {
        return session;
    }

    IndexedGraph graph() {
        return graph;
    }

    int serverCount() {
        return serverNodes.length;
    }

    int receiverCount() {
        return receiverNodes.length;
    }

    int serverNode(int server) {
        return serverNodes[server];
    }

    int receiverNode(int receiver) {
        return receiverNodes[receiver];
    }

    double joinRate(int receiver) {
        return bounded(session.joinRate(session.receivers().get(receiver)));
    }

    double leaveRate(int receiver) {
        return bounded(session.leaveRate(session.receivers().get(receiver)));
    }

    private static double bounded(double rate) {
        return Math.max(SLOWEST, Math.min(FASTEST, rate));
    }

    double presence(int receiver) {
        return joinRate(receiver) / (joinRate(receiver) + leaveRate(receiver));
    }

    /** The receiver on a node, or NONE. */
    int receiverAt(int node) {
        return receiverAt[node];
    }

    /** The other end of a link. */
    int across(int link, int node) {
        return bothEnds[link] ^ node;
    }

    ShortestPaths routes(int server) {
        return routes[server];
    }

    /** Each node's link towards a server on that server's shortest-path tree. */
    IntUnaryOperator routeLinks(int server) {
        return routeLinks[server];
    }

    /** The server at a place in the order of names. Rules break ties so, whatever the order in the session. */
    int serverByName(int place) {
        return serversByName[place];
    }

    /** Ties go to the path with fewer links, then to the server whose name sorts first. */
    int nearestServer(int receiver) {
        return nearestServer[receiver];
    }

    /** The servers that a receiver can reach. */
    int[] reachableServers(int receiver) {
        int[] found = new int[routes.length];
        int count = 0;
        for (int server : serversByName) {
            if (routes[server].reaches(receiverNodes[receiver])) {
                found[count++] = server;
            }
        }
        return count == found.length ? found : Arrays.copyOf(found, count);
    }
}
