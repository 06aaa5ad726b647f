package multicastlab.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.network.Forest;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Names;
import multicastlab.network.Text;

/**
 * What a join rule sees: a receiver that wants to join, the trees as they stand, and the grafts that it could make.
 * It is valid only during the call of the rule. See {@link Strategy#of}.
 */
public final class Arrival {
    private final Trees trees;
    private final Layout layout;
    private final IndexedGraph graph;
    private final int receiver;
    private final int start;
    private final GraftSearch search;
    private final IntUnaryOperator chance;

    Arrival(Trees trees, int receiver, GraftSearch search, IntUnaryOperator chance) {
        this.trees = trees;
        this.receiver = receiver;
        this.search = search;
        this.chance = chance;
        layout = trees.layout();
        graph = layout.graph();
        start = layout.receiverNode(receiver);
    }

    /** The session, with its network and rates. */
    public Session session() {
        return layout.session();
    }

    /** The receiver that joins. */
    public String receiver() {
        return graph.name(start);
    }

    /** The servers that the receiver can reach, sorted by name. */
    public List<String> servers() {
        return Arrays.stream(layout.reachableServers(receiver))
                .mapToObj(session().servers()::get)
                .toList();
    }

    /** How many receivers a server has. */
    public int load(String server) {
        return trees.load(number(server));
    }

    /** The cost of the shortest path from a server to the receiver. */
    public double distanceTo(String server) {
        return layout.routes(number(server)).distance(start);
    }

    /** Whether a node is in a server's tree. A server is always in its own. */
    public boolean inTree(String server, String node) {
        return trees.holds(number(server), graph.node(node));
    }

    /** A copy of the trees, which takes time in proportion to their size. */
    public Forest forest() {
        return trees.forest();
    }

    /** The graft that follows the shortest path towards a server until it meets that server's tree. */
    public Graft towards(String server) {
        int number = reachable(server);
        return graft(number, layout.routeLinks(number));
    }

    /** The shortest graft to any node of a server's tree. */
    public Graft shortestGraft(String server) {
        int number = reachable(server);
        search.nearest(start, graph::cost, node -> trees.holds(number, node));
        return graft(number, search.linksToFound());
    }

    /** The graft along a path from a node of a server's tree to the receiver. It starts at the last such node. */
    public Graft along(String server, List<String> path) {
        if (path.isEmpty()
                || !path.get(path.size() - 1).equals(receiver())
                || !inTree(server, path.get(0))
                || new HashSet<>(path).size() < path.size()) {
            throw new IllegalArgumentException("The path [" + Text.list(path) + "] is no graft. It must start in the"
                    + " tree of " + server + ", visit no node twice and end at " + receiver() + ".");
        }
        PrimitiveIterator.OfInt before =
                IntStream.iterate(path.size() - 2, i -> i - 1).iterator();
        return graft(number(server), node -> {
            String next = path.get(before.nextInt());
            session().network().link(next, graph.name(node)); // Refuses a pair of nodes with no link.
            return graph.linkBetween(graph.node(next), node);
        });
    }

    /**
     * One of some options, with equal chances. Use this rather than a random generator: a simulation seeds it, and an
     * exact evaluation follows every option.
     */
    public <T> T pick(List<T> options) {
        if (options.isEmpty()) {
            throw new IllegalArgumentException("There is nothing to pick from for " + receiver() + ". Give an option.");
        }
        return options.get(chance.applyAsInt(options.size()));
    }

    private Graft graft(int server, IntUnaryOperator linkTowardsTree) {
        List<Integer> links = new ArrayList<>();
        int node = start;
        while (!trees.holds(server, node)) {
            int link = linkTowardsTree.applyAsInt(node);
            links.add(link);
            node = layout.across(link, node);
        }
        return new Graft(this, layout, server, node, links, trees.depth(server, node));
    }

    private int reachable(String server) {
        if (Double.isInfinite(distanceTo(server))) {
            throw new IllegalArgumentException(receiver() + " cannot reach " + server
                    + ". Choose among the arrival's servers(), which are " + Text.list(servers()) + ".");
        }
        return number(server);
    }

    private int number(String server) {
        int number = session().servers().indexOf(server);
        if (number < 0) {
            throw new IllegalArgumentException(
                    Names.unknown("server", server, session().servers()));
        }
        return number;
    }
}
