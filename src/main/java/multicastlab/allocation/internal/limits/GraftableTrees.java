package multicastlab.allocation.internal.limits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Text;

/**
 * The servers' trees during a search. A change takes time only for the links that come or go, and can be undone. A
 * server may be overloaded for a while.
 */
final class GraftableTrees {
    private static final long MAX_PAIRS = 20_000_000;
    private static final int ABSENT = -1;
    private static final int ROOT = -2;

    final IndexedProblem problem;
    final IndexedGraph graph;
    private final int servers;
    private final int[] serverOf;
    private final int[] load;
    /** These two are indexed by {@link #slot}. A node's holders are its children and its receiver. */
    private final int[] parentLink;

    private final int[] holders;
    /** Since the last {@link #commit}: pairs of a slot and its old link, and of a receiver and its old server. */
    private final IntArrayList oldLinks = new IntArrayList();

    private final IntArrayList oldServers = new IntArrayList();
    private double costChange;
    private long work;

    /** Starts from routes for everybody. */
    GraftableTrees(IndexedProblem problem, Routes start) {
        this.problem = problem;
        graph = problem.graph();
        servers = problem.serverCount();
        serverOf = new int[problem.receiverCount()];
        load = new int[servers];
        parentLink = new int[servers * graph.nodeCount()];
        holders = new int[parentLink.length];
        Arrays.fill(serverOf, Routes.WAITING);
        Arrays.fill(parentLink, ABSENT);
        for (int server = 0; server < servers; server++) {
            parentLink[slot(server, problem.serverNodes()[server])] = ROOT;
        }
        for (int receiver = 0; receiver < serverOf.length; receiver++) {
            int server = start.server(receiver);
            for (int node = problem.receiverNodes()[receiver]; !contains(server, node); node = parent(server, node)) {
                setLink(server, node, start.parentLink(server, node));
            }
            setServer(receiver, server);
        }
        commit();
    }

    static void requireSmallEnough(IndexedProblem problem) {
        long pairs = (long) problem.serverCount() * problem.graph().nodeCount();
        if (pairs > MAX_PAIRS) {
            throw new IllegalArgumentException(Text.format(
                    "Under constraints that bind, servers × nodes may be at most %,d, but is %,d."
                            + " Use fewer servers, or minimumDelay().",
                    MAX_PAIRS, pairs));
        }
    }

    private int slot(int server, int node) {
        return node * servers + server;
    }

    boolean contains(int server, int node) {
        return parentLink[slot(server, node)] != ABSENT;
    }

    /** Negative at the server and outside its tree. */
    int parentLink(int server, int node) {
        return parentLink[slot(server, node)];
    }

    int parent(int server, int node) {
        work++;
        return problem.otherEnd(parentLink(server, node), node);
    }

    /** Whether the node has several children, or a child and a receiver. */
    boolean isFork(int server, int node) {
        return holders[slot(server, node)] > 1;
    }

    int server(int receiver) {
        return serverOf[receiver];
    }

    /** How many more receivers a server can take; negative if it is overloaded. */
    int room(int server) {
        return problem.capacities()[server] - load[server];
    }

    /** A delay from a node of a tree onwards, plus that from the server to the node. */
    double delayThrough(int server, int node, double onwards) {
        double delay = onwards;
        for (int at = node; parentLink(server, at) != ROOT; at = parent(server, at)) {
            delay += graph.delay(parentLink(server, at));
        }
        return delay;
    }

    /** Hangs a node on a link from a node of the tree. If it was in the tree, its branch moves with it. */
    void hang(int server, int node, int link) {
        int oldParent = contains(server, node) ? parent(server, node) : ABSENT;
        changeLink(server, node, link);
        if (oldParent != ABSENT) {
            prune(server, oldParent);
        }
    }

    /** Serves a waiting receiver whose node is in the server's tree. */
    void add(int receiver, int server) {
        changeServer(receiver, server);
    }

    /** Removes a receiver, and the links that only it used. */
    void remove(int receiver) {
        int server = serverOf[receiver];
        changeServer(receiver, Routes.WAITING);
        prune(server, problem.receiverNodes()[receiver]);
    }

    private void prune(int server, int leaf) {
        for (int node = leaf; holders[slot(server, node)] == 0 && parentLink(server, node) != ROOT; ) {
            int parent = parent(server, node);
            changeLink(server, node, ABSENT);
            node = parent;
        }
    }

    private void changeLink(int server, int node, int link) {
        oldLinks.push(slot(server, node));
        oldLinks.push(parentLink(server, node));
        setLink(server, node, link);
    }

    private void changeServer(int receiver, int server) {
        oldServers.push(receiver);
        oldServers.push(serverOf[receiver]);
        setServer(receiver, server);
    }

    private void setLink(int server, int node, int link) {
        countLink(server, node, -1);
        parentLink[slot(server, node)] = link;
        countLink(server, node, 1);
    }

    private void countLink(int server, int node, int sign) {
        if (contains(server, node)) {
            holders[slot(server, parent(server, node))] += sign;
            costChange += sign * graph.cost(parentLink(server, node));
        }
    }

    private void setServer(int receiver, int server) {
        countReceiver(receiver, -1);
        serverOf[receiver] = server;
        countReceiver(receiver, 1);
    }

    private void countReceiver(int receiver, int sign) {
        if (serverOf[receiver] != Routes.WAITING) {
            holders[slot(serverOf[receiver], problem.receiverNodes()[receiver])] += sign;
            load[serverOf[receiver]] += sign;
        }
    }

    /** What the changes since the last {@link #commit} have added to the cost. */
    double costChange() {
        return costChange;
    }

    void commit() {
        oldLinks.clear();
        oldServers.clear();
        costChange = 0;
    }

    /** Goes back to the last {@link #commit}. */
    void undo() {
        while (!oldLinks.isEmpty()) {
            int link = oldLinks.popInt();
            int slot = oldLinks.popInt();
            setLink(slot % servers, slot / servers, link);
        }
        while (!oldServers.isEmpty()) {
            int server = oldServers.popInt();
            setServer(oldServers.popInt(), server);
        }
        costChange = 0;
    }

    /** Counts steps of a search on these trees, in units of one step along a tree. */
    void addWork(long steps) {
        work += steps;
    }

    long work() {
        return work;
    }

    /** A copy of the trees, when nobody waits. */
    Routes routes() {
        Routes routes = new Routes(problem);
        for (int receiver = 0; receiver < serverOf.length; receiver++) {
            int server = serverOf[receiver];
            routes.follow(receiver, server, node -> parentLink(server, node));
        }
        return routes;
    }
}
