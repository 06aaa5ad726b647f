package multicastlab.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.Branches;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Vacancies;
import multicastlab.network.Forest;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Text;

/**
 * What a join rule sees: a receiver that wants to join, the trees as they stand, and the grafts that it could make.
 * It is valid only during the call of the rule. See {@link Strategy#of}.
 */
public final class Arrival {
    private final Session session;
    private final LiveTrees trees;
    private final IndexedSession indexed;
    private final IndexedGraph graph;
    private final int receiver;
    private final int start;
    private final OutwardSearch search;
    private final IntUnaryOperator chance;

    Arrival(Session session, LiveTrees trees, int receiver, OutwardSearch search, IntUnaryOperator chance) {
        this.session = session;
        this.trees = trees;
        this.receiver = receiver;
        this.search = search;
        this.chance = chance;
        indexed = trees.session();
        graph = indexed.graph();
        start = indexed.receiverNode(receiver);
    }

    /** The session, with its network and rates. */
    public Session session() {
        return session;
    }

    /** The receiver that joins. */
    public String receiver() {
        return graph.name(start);
    }

    /** The servers that the receiver can reach and that can admit it within the session's limits, sorted by name. */
    public List<String> servers() {
        return Arrays.stream(new Vacancies(trees).servers(receiver))
                .mapToObj(session.servers()::get)
                .toList();
    }

    /** How many receivers a server has. */
    public int load(String server) {
        return trees.load(session.serverIndex(server));
    }

    /** The cost of the shortest path from a server to the receiver. */
    public double distanceTo(String server) {
        return indexed.routes(session.serverIndex(server)).distance(start);
    }

    /** Whether a node is in a server's tree. A server is always in its own. */
    public boolean inTree(String server, String node) {
        return trees.holds(session.serverIndex(server), graph.node(node));
    }

    /** A copy of the trees, which takes time in proportion to their size. */
    public Forest forest() {
        return session.copyOf(trees);
    }

    /** The graft that follows the shortest path towards a server until it meets that server's tree. */
    public Graft towards(String server) {
        int number = reachable(server);
        return graft(number, indexed.routeLinks(number));
    }

    /** The shortest graft to any node of a server's tree. */
    public Graft shortestGraft(String server) {
        int number = reachable(server);
        search.nearest(start, graph::cost, node -> trees.holds(number, node));
        return graft(number, search.linksToFound());
    }

    /** The shortest graft to the tree of any of the {@link #servers()}: the choice of nearest tree. */
    public Graft nearestTree() {
        Vacancies vacancies = new Vacancies(trees);
        int nearest = vacancies.nearest(receiver);
        if (indexed.serverNode(nearest) == start) {
            return graft(nearest, indexed.routeLinks(nearest));
        }
        int found = search.nearest(start, graph::cost, node -> vacancies.isOpen(node, receiver));
        return graft(vacancies.hostAt(found, receiver), search.linksToFound());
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
        return graft(session.serverIndex(server), node -> {
            String next = path.get(before.nextInt());
            session.network().link(next, graph.name(node)); // Refuses a pair of nodes with no link.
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
            node = indexed.across(link, node);
        }
        return new Graft(session, this, trees, new Branches.Feed(server, node, links, IndexedSession.NONE, start));
    }

    private int reachable(String server) {
        if (Double.isInfinite(distanceTo(server))) {
            throw new IllegalArgumentException(receiver() + " cannot reach " + server
                    + ". Choose among the arrival's servers(), which are " + Text.list(servers()) + ".");
        }
        return session.serverIndex(server);
    }
}
