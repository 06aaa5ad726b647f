package multicastlab.study.internal.whatif;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.Forest;
import multicastlab.network.ForestBuilder;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.io.Sites;
import multicastlab.study.internal.repair.Repairs;
import multicastlab.study.internal.repair.Seating;
import multicastlab.study.internal.repair.TreeLayout;

/** A case with numbers for names. It translates trees, also those of a changed case, to its numbers and back. */
public final class NumberedCase {
    private final IndexedGraph graph;
    private final List<String> servers;
    private final List<String> receivers;
    private final IndexedProblem problem;
    private final int[] viewers;

    /** These servers, with the limits of the sites and those of their receivers that the network has. */
    public NumberedCase(Network network, List<String> servers, Sites sites) {
        this.servers = servers;
        graph = network.indexed();
        receivers = sites.receivers().stream().filter(network::hasNode).toList();
        problem = new IndexedProblem(
                graph,
                servers.stream().mapToInt(graph::node).toArray(),
                receivers.stream().mapToInt(graph::node).toArray(),
                servers.stream()
                        .mapToInt(server -> sites.capacities().getOrDefault(server, AllocationProblem.UNLIMITED))
                        .toArray(),
                receivers.stream()
                        .mapToDouble(receiver -> sites.delayBounds().getOrDefault(receiver, Double.POSITIVE_INFINITY))
                        .toArray());
        viewers = receivers.stream()
                .mapToInt(receiver -> sites.viewers().getOrDefault(receiver, 1))
                .toArray();
    }

    /** The receivers, by their numbers. */
    public List<String> receivers() {
        return receivers;
    }

    Seating seating() {
        return Seating.of(problem, viewers);
    }

    public Repairs repairsOf(TreeLayout trees) {
        return new Repairs(problem, viewers, trees);
    }

    static int numberOf(Link link, IndexedGraph graph) {
        return graph.linkBetween(graph.node(link.from()), graph.node(link.to()));
    }

    /** Trees whose links this network has, and that have at most one server more. */
    public TreeLayout layoutOf(Forest forest) {
        Map<String, Integer> numbers = new HashMap<>();
        servers.forEach(server -> numbers.put(server, numbers.size()));
        int[][] links = new int[servers.size() + 1][0];
        for (String server : forest.servers()) {
            links[numbers.getOrDefault(server, servers.size())] = forest.links(server).stream()
                    .mapToInt(link -> numberOf(link, graph))
                    .toArray();
        }
        Map<String, Integer> serverOf = new HashMap<>();
        for (String receiver : forest.receivers()) {
            serverOf.put(receiver, numbers.getOrDefault(forest.serverOf(receiver), servers.size()));
        }
        return new TreeLayout(
                links,
                receivers.stream()
                        .mapToInt(receiver -> serverOf.getOrDefault(receiver, -1))
                        .toArray());
    }

    /** The trees in a changed case. If that has one server more, it is the last. */
    public Forest forestOf(TreeLayout layout, Network network, List<String> running) {
        List<String> roots = new ArrayList<>(servers);
        running.stream().skip(servers.size()).forEach(roots::add);
        List<Int2IntMap> parentLinks = IntStream.range(0, roots.size())
                .mapToObj(server -> layout.parentLinks(graph, server, graph.node(roots.get(server))))
                .toList();
        IndexedGraph changed = network.indexed();
        ForestBuilder forest = Forest.builder(network, running);
        for (int receiver = 0; receiver < receivers.size(); receiver++) {
            int server = layout.serverOf(receiver);
            if (server >= 0) {
                forest.serve(changed.node(receivers.get(receiver)), changed.node(roots.get(server)), child -> {
                    int node = graph.node(changed.name(child));
                    return changed.node(
                            graph.name(problem.otherEnd(parentLinks.get(server).get(node), node)));
                });
            }
        }
        return forest.build();
    }

    /** Those whom some trees serve, but with the opposite for the receivers of these sorted numbers. */
    public List<String> served(TreeLayout layout, int[] flipped) {
        return IntStream.range(0, receivers.size())
                .filter(receiver -> (layout.serverOf(receiver) >= 0) != (Arrays.binarySearch(flipped, receiver) >= 0))
                .mapToObj(receivers::get)
                .toList();
    }
}
