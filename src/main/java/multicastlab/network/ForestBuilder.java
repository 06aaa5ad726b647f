package multicastlab.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Collects receivers' paths into a {@link Forest}. Only links on those paths get in, so none is spare. */
public final class ForestBuilder {
    private final Network network;
    private final IndexedGraph graph;
    private final Map<String, ServerTree> trees = new LinkedHashMap<>();
    private final Map<String, String> serverOf = new LinkedHashMap<>();

    ForestBuilder(Network network, List<String> servers) {
        this.network = network;
        this.graph = network.indexed();
        for (String server : Names.distinctNodes(network, "server", servers)) {
            trees.put(server, new ServerTree(graph, graph.node(server)));
        }
    }

    /** Serves the last node of a path from its first node, which is a server. */
    public ForestBuilder path(List<String> path) {
        if (path.isEmpty()) {
            throw new IllegalArgumentException("A path is empty. List its nodes from the server to the receiver.");
        }
        ServerTree tree = assign(path.get(path.size() - 1), path.get(0));
        for (int i = 1; i < path.size(); i++) {
            tree.extend(graph.node(path.get(i - 1)), graph.node(path.get(i)));
        }
        return this;
    }

    /**
     * Serves a receiver by following parents from it until they meet the server's tree. Nodes are numbered as in
     * {@link IndexedGraph}. It takes time only for the links that it adds.
     */
    public ForestBuilder serve(int receiver, int server, IntUnaryOperator parentOf) {
        assign(graph.name(receiver), graph.name(server)).attach(receiver, parentOf);
        return this;
    }

    private ServerTree assign(String receiver, String server) {
        ServerTree tree = trees.get(server);
        if (tree == null) {
            throw new IllegalArgumentException("The path of " + receiver + " starts at " + server
                    + ", which is no server. Start it at one of " + Text.list(trees.keySet()) + ".");
        }
        if (serverOf.putIfAbsent(receiver, server) != null) {
            throw new IllegalArgumentException(receiver + " is served twice. Give each receiver one path.");
        }
        return tree;
    }

    public Forest build() {
        Map<String, ServerTree> copies = new LinkedHashMap<>();
        trees.forEach((server, tree) -> copies.put(server, tree.copy()));
        return new Forest(network, copies, new LinkedHashMap<>(serverOf));
    }
}
