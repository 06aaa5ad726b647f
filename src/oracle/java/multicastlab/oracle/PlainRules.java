package multicastlab.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import multicastlab.dynamic.Session;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * The rules of §6 written plainly on JGraphT, with shortest paths cached: the oracle of the fast ones, and their peer
 * in the benchmark. It is right only where no two paths tie. Each tree is a graph directed away from its server.
 */
public final class PlainRules {
    /** How a receiver joins. */
    public enum Join {
        NEAREST_SERVER,
        NEAREST_TREE,
        NEAREST_BUSY_TREE,
        NEAREST_NODE
    }

    private final Graph<String, DefaultWeightedEdge> network;
    private final Join join;
    private final boolean adjusts;
    private final Map<String, Graph<String, DefaultEdge>> trees = new LinkedHashMap<>();
    private final Map<String, String> serverOf = new HashMap<>();
    private final Map<String, SingleSourcePaths<String, DefaultWeightedEdge>> searches = new HashMap<>();
    private final Map<String, List<List<String>>> pathsToServers = new HashMap<>();
    private double cost;

    public PlainRules(Session session, Join join, boolean adjusts) {
        this.network = session.network().graph();
        this.join = join;
        this.adjusts = adjusts;
        for (String server : session.servers()) {
            trees.put(server, new SimpleDirectedGraph<>(DefaultEdge.class));
            trees.get(server).addVertex(server);
        }
    }

    public void toggle(String receiver) {
        String server = serverOf.get(receiver);
        if (server == null) {
            join(receiver);
            return;
        }
        String survivor = prune(receiver);
        if (adjusts && !survivor.equals(server)) {
            List<String> below = new ArrayList<>();
            new BreadthFirstIterator<>(trees.get(server), survivor).forEachRemaining(below::add);
            below.removeIf(node -> !server.equals(serverOf.get(node)));
            below.sort(
                    Comparator.comparingDouble(node -> from(nearestServer(node)).getWeight(node)));
            below.forEach(this::prune);
            below.forEach(this::join);
        }
    }

    private void join(String receiver) {
        switch (join) {
            case NEAREST_SERVER -> joinNearestServer(receiver);
            case NEAREST_TREE -> joinNearestTree(receiver, trees.keySet());
            case NEAREST_BUSY_TREE -> {
                if (serverOf.isEmpty()) {
                    joinNearestServer(receiver);
                } else {
                    joinNearestTree(receiver, Set.copyOf(serverOf.values()));
                }
            }
            case NEAREST_NODE -> joinNearestNode(receiver);
        }
    }

    private void joinNearestServer(String receiver) {
        String server = nearestServer(receiver);
        graft(server, from(receiver).getPath(server).getVertexList());
    }

    private void joinNearestTree(String receiver, Set<String> servers) {
        Map.Entry<String, String> nearest = servers.stream()
                .flatMap(server -> trees.get(server).vertexSet().stream().map(node -> Map.entry(server, node)))
                .min(Comparator.comparingDouble(entry -> from(receiver).getWeight(entry.getValue())))
                .orElseThrow();
        graft(nearest.getKey(), from(receiver).getPath(nearest.getValue()).getVertexList());
    }

    private void joinNearestNode(String receiver) {
        double least = Double.POSITIVE_INFINITY;
        String bestServer = null;
        List<String> bestPath = null;
        for (List<String> path : pathsToServers.computeIfAbsent(receiver, this::findPathsToServers)) {
            double length = 0;
            int end = 0;
            for (; holder(path.get(end)) == null; end++) {
                length += weight(path.get(end), path.get(end + 1));
            }
            if (length < least) {
                least = length;
                bestServer = holder(path.get(end));
                bestPath = path;
            }
        }
        graft(bestServer, bestPath);
    }

    private List<List<String>> findPathsToServers(String receiver) {
        List<List<String>> paths = new ArrayList<>();
        for (String server : trees.keySet()) {
            GraphPath<String, DefaultWeightedEdge> path = from(server).getPath(receiver);
            List<String> nodes = new ArrayList<>(path.getVertexList());
            Collections.reverse(nodes);
            paths.add(nodes);
        }
        return paths;
    }

    private String holder(String node) {
        for (var tree : trees.entrySet()) {
            if (tree.getValue().containsVertex(node)) {
                return tree.getKey();
            }
        }
        return null;
    }

    /** The path starts at the receiver. */
    private void graft(String server, List<String> path) {
        Graph<String, DefaultEdge> tree = trees.get(server);
        int end = 0;
        while (!tree.containsVertex(path.get(end))) {
            end++;
        }
        for (int i = end; i > 0; i--) {
            Graphs.addEdgeWithVertices(tree, path.get(i), path.get(i - 1));
            cost += weight(path.get(i), path.get(i - 1));
        }
        serverOf.put(path.get(0), server);
    }

    private String prune(String receiver) {
        String server = serverOf.remove(receiver);
        Graph<String, DefaultEdge> tree = trees.get(server);
        String node = receiver;
        while (!node.equals(server) && tree.outDegreeOf(node) == 0 && !server.equals(serverOf.get(node))) {
            String parent = Graphs.predecessorListOf(tree, node).get(0);
            tree.removeVertex(node);
            cost -= weight(parent, node);
            node = parent;
        }
        return node;
    }

    private String nearestServer(String receiver) {
        return Collections.min(
                trees.keySet(),
                Comparator.comparingDouble(server -> from(server).getWeight(receiver)));
    }

    private SingleSourcePaths<String, DefaultWeightedEdge> from(String source) {
        return searches.computeIfAbsent(source, node -> new DijkstraShortestPath<>(network).getPaths(node));
    }

    private double weight(String one, String other) {
        return network.getEdgeWeight(network.getEdge(one, other));
    }

    public double treeCost() {
        return cost;
    }

    /** Each member's nodes, from its server. */
    public Map<String, List<String>> paths() {
        return serverOf.keySet().stream().collect(Collectors.toMap(receiver -> receiver, this::pathTo));
    }

    public List<String> pathTo(String receiver) {
        String server = serverOf.get(receiver);
        List<String> path = new ArrayList<>(List.of(receiver));
        while (!path.get(0).equals(server)) {
            path.add(0, Graphs.predecessorListOf(trees.get(server), path.get(0)).get(0));
        }
        return path;
    }
}
