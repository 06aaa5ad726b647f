package multicastlab.mdp.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;
import multicastlab.progress.Progress;

/**
 * The cost of each server's shortest-path tree to each set of receivers. With these tables the solver never looks at
 * the network again, and stores no costs per transition.
 */
final class TreeCosts {
    /** For each server, the cost of the links that serve just these receivers. */
    private final List<Map<Integer, Double>> segments;

    private final double[][] bySet;
    /** For each server, the receivers that lie behind a segment whose cost was capped. */
    private final int[] behindCap;

    TreeCosts(Session session, Metric metric) {
        this(
                session.servers().stream()
                        .map(server -> segments(session, session.routes(server), metric))
                        .toList(),
                1 << session.receivers().size(),
                Double.POSITIVE_INFINITY);
    }

    private TreeCosts(List<Map<Integer, Double>> segments, int sets, double cap) {
        this.segments = segments;
        bySet = new double[segments.size()][sets];
        behindCap = new int[segments.size()];
        for (int server = 0; server < bySet.length; server++) {
            for (Map.Entry<Integer, Double> segment : segments.get(server).entrySet()) {
                behindCap[server] |= segment.getValue() > cap ? segment.getKey() : 0;
                add(segment.getKey(), Math.min(segment.getValue(), cap), bySet[server]);
            }
        }
    }

    private static Map<Integer, Double> segments(Session session, ShortestPaths routes, Metric metric) {
        IndexedGraph graph = session.network().indexed();
        int receivers = session.receivers().size();
        Map<Integer, Integer> usersOfLink = new HashMap<>();
        for (int receiver = 0; receiver < receivers; receiver++) {
            int node = graph.node(session.receivers().get(receiver));
            for (; routes.parent(node) >= 0; node = routes.parent(node)) {
                usersOfLink.merge(routes.parentLink(node), 1 << receiver, (one, other) -> one | other);
            }
        }
        // Links with the same users act as one, which leaves fewer than two per receiver.
        Map<Integer, Double> segments = new TreeMap<>();
        usersOfLink.forEach((link, users) -> segments.merge(users, graph.weight(link, metric), Double::sum));
        return segments;
    }

    private static void add(int users, double cost, double[] bySet) {
        Progress.checkInterrupt();
        for (int set = 1; set < bySet.length; set++) {
            bySet[set] += (set & users) == 0 ? 0 : cost;
        }
    }

    TreeCosts cappedAt(double cap) {
        return new TreeCosts(segments, bySet[0].length, cap);
    }

    /** Whether a state's trees truly cost more than these tables say. */
    boolean isCapped(StateSpace.Cursor state) {
        return IntStream.range(0, behindCap.length).anyMatch(server -> (state.served(server) & behindCap[server]) != 0);
    }

    /** The least cost above 0 of a segment; infinite if all are free. */
    double finest() {
        return segments.stream()
                .flatMap(costs -> costs.values().stream())
                .filter(cost -> cost > 0)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    double of(int server, int receivers) {
        return bySet[server][receivers];
    }

    /** The cost of all trees. */
    double of(StateSpace.Cursor state) {
        double total = 0;
        for (int server = 0; server < bySet.length; server++) {
            total += bySet[server][state.served(server)];
        }
        return total;
    }

    /** The cost of the links that only one of two states has in a tree. Both lie within their union's tree. */
    double between(StateSpace.Cursor one, StateSpace.Cursor other) {
        double total = 0;
        for (int server = 0; server < bySet.length; server++) {
            double[] costs = bySet[server];
            double union = costs[one.served(server) | other.served(server)];
            total += (union - costs[one.served(server)]) + (union - costs[other.served(server)]);
        }
        return total;
    }
}
