package multicastlab.mdp;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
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
    private final double[][] bySet;

    TreeCosts(Session session, Metric metric) {
        bySet = session.servers().stream()
                .map(server -> table(session, session.routes(server), metric))
                .toArray(double[][]::new);
    }

    private static double[] table(Session session, ShortestPaths routes, Metric metric) {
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
        double[] costs = new double[1 << receivers];
        segments.forEach((users, cost) -> {
            Progress.checkInterrupt();
            for (int set = 1; set < costs.length; set++) {
                costs[set] += (set & users) == 0 ? 0 : cost;
            }
        });
        return costs;
    }

    double of(int server, int receivers) {
        return bySet[server][receivers];
    }

    /** The cost of all trees. */
    double of(Assignment state) {
        double total = 0;
        for (int server = 0; server < bySet.length; server++) {
            total += bySet[server][state.served(server)];
        }
        return total;
    }

    /** The cost of the links that only one of two states has in a tree. Both lie within their union's tree. */
    double between(Assignment one, Assignment other) {
        double total = 0;
        for (int server = 0; server < bySet.length; server++) {
            double[] costs = bySet[server];
            double union = costs[one.served(server) | other.served(server)];
            total += (union - costs[one.served(server)]) + (union - costs[other.served(server)]);
        }
        return total;
    }
}
