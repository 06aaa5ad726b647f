package multicastlab.allocation.internal.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A route for some of a problem's receivers. Unlike {@link DisjointTrees}, the servers' trees may overlap. Routes take
 * time and space only for the links that they do not share.
 */
public final class Routes {
    /** The server of a receiver that has none. */
    public static final int WAITING = -1;

    private static final Hop AT_SERVER = new Hop(-1, 0);

    /** How a node hangs in a tree, and its delay from the server. */
    private record Hop(int link, double delay) {}

    private final IndexedProblem problem;
    private final int[] serverOf;
    private final int[] load;
    private final List<Int2ObjectMap<Hop>> trees;

    /** Starts with every receiver waiting. */
    public Routes(IndexedProblem problem) {
        this.problem = problem;
        serverOf = new int[problem.receiverCount()];
        Arrays.fill(serverOf, WAITING);
        load = new int[problem.serverCount()];
        trees = IntStream.of(problem.serverNodes())
                .<Int2ObjectMap<Hop>>mapToObj(
                        node -> new Int2ObjectOpenHashMap<>(new int[] {node}, new Hop[] {AT_SERVER}))
                .toList();
    }

    /** Routes a waiting receiver along each node's link towards a server, until it meets that server's tree. */
    public void follow(int receiver, int server, IntUnaryOperator parentLink) {
        Int2ObjectMap<Hop> tree = trees.get(server);
        IntArrayList fresh = new IntArrayList();
        int node = problem.receiverNodes()[receiver];
        while (!tree.containsKey(node)) {
            fresh.push(parentLink.applyAsInt(node));
            node = problem.otherEnd(fresh.topInt(), node);
        }
        double delay = tree.get(node).delay;
        while (!fresh.isEmpty()) {
            int link = fresh.popInt();
            node = problem.otherEnd(link, node);
            delay += problem.graph().delay(link);
            tree.put(node, new Hop(link, delay));
        }
        serverOf[receiver] = server;
        load[server]++;
    }

    /** Whether a receiver has a route. */
    public boolean has(int receiver) {
        return serverOf[receiver] != WAITING;
    }

    /** A receiver's server, or {@link #WAITING}. */
    public int server(int receiver) {
        return serverOf[receiver];
    }

    /** Whether a server can take another receiver. */
    public boolean hasRoom(int server) {
        return load[server] < problem.capacities()[server];
    }

    /** Whether a node is in a server's tree. */
    public boolean contains(int server, int node) {
        return trees.get(server).containsKey(node);
    }

    /** The link from a node of a tree towards its server. */
    public int parentLink(int server, int node) {
        return trees.get(server).get(node).link;
    }

    /** The receivers without a route. */
    public int[] waiting() {
        return members(WAITING).toArray();
    }

    /** The receivers that take a server. */
    public IntStream members(int server) {
        return IntStream.range(0, serverOf.length).filter(receiver -> serverOf[receiver] == server);
    }

    /** The links that some tree uses. */
    public BitSet links() {
        BitSet links = new BitSet();
        IntStream.range(0, load.length).flatMap(this::linksOf).forEach(links::set);
        return links;
    }

    private IntStream linksOf(int server) {
        return trees.get(server).values().stream().mapToInt(Hop::link).filter(link -> link >= 0);
    }

    /** The sum of the trees' link costs. */
    public double cost() {
        return costOf(IntStream.range(0, load.length).toArray());
    }

    /** The cost of some servers' trees. */
    public double costOf(int... servers) {
        return IntStream.of(servers)
                .flatMap(server -> linksOf(server).sorted())
                .mapToDouble(problem.graph()::cost)
                .sum();
    }

    /** The delay along a receiver's route. */
    public double delay(int receiver) {
        return trees.get(serverOf[receiver]).get(problem.receiverNodes()[receiver]).delay;
    }

    /** Whether a receiver's route meets its bound. */
    public boolean isInTime(int receiver) {
        return delay(receiver) <= problem.allowedDelay(receiver);
    }

    /** Whether everybody has a route, within all capacities and bounds. */
    public boolean keepLimits() {
        return IntStream.range(0, serverOf.length).allMatch(receiver -> has(receiver) && isInTime(receiver))
                && IntStream.range(0, load.length).allMatch(server -> load[server] <= problem.capacities()[server]);
    }
}
