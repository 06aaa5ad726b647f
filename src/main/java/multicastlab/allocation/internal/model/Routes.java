package multicastlab.allocation.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route for some of a problem's receivers. Unlike {@link DisjointTrees}, the servers' trees may overlap. */
public final class Routes {
    /**
     * The way of one receiver.
     *
     * @param server its server's number in the problem
     * @param links from the server to the receiver; never changed
     */
    @SuppressWarnings("ArrayRecordComponent") // Routes are never compared, and inner loops read the links.
    public record Route(int server, int[] links) {}

    private final IndexedProblem problem;
    private final @Nullable Route[] routes;

    /** Starts with every receiver waiting. */
    public Routes(IndexedProblem problem) {
        this.problem = problem;
        routes = new Route[problem.receiverCount()];
    }

    /** The links from a server to a node, given each node's link towards that server. */
    public IntStream linksTo(int server, int node, IntUnaryOperator parentLink) {
        IntArrayList upwards = new IntArrayList();
        for (int at = node; at != problem.serverNodes()[server]; at = problem.otherEnd(upwards.topInt(), at)) {
            upwards.add(parentLink.applyAsInt(at));
        }
        return IntStream.of(IntArrays.reverse(upwards.toIntArray()));
    }

    /** Routes a receiver from a server, given each node's link towards that server. */
    public void follow(int receiver, int server, IntUnaryOperator parentLink) {
        set(
                receiver,
                new Route(
                        server,
                        linksTo(server, problem.receiverNodes()[receiver], parentLink)
                                .toArray()));
    }

    /** Gives a receiver a route, or none. */
    public void set(int receiver, @Nullable Route route) {
        routes[receiver] = route;
    }

    /** Whether a receiver has a route. */
    public boolean has(int receiver) {
        return routes[receiver] != null;
    }

    /** The route of a receiver that has one. */
    public Route get(int receiver) {
        return Objects.requireNonNull(routes[receiver]);
    }

    /** The receivers without a route. */
    public int[] waiting() {
        return IntStream.range(0, routes.length)
                .filter(receiver -> !has(receiver))
                .toArray();
    }

    /** The receivers that take a server. */
    public IntStream members(int server) {
        return IntStream.range(0, routes.length).filter(receiver -> has(receiver) && get(receiver).server == server);
    }

    /** The links of some receivers' routes. */
    public BitSet links(IntStream receivers) {
        BitSet links = new BitSet();
        receivers.flatMap(receiver -> IntStream.of(get(receiver).links)).forEach(links::set);
        return links;
    }

    /** The sum of the trees' link costs. */
    public double cost() {
        return costOf(IntStream.range(0, problem.serverCount()).toArray());
    }

    /** The cost of some servers' trees. */
    public double costOf(int... servers) {
        return IntStream.of(servers)
                .flatMap(server -> links(members(server)).stream())
                .mapToDouble(problem.graph()::cost)
                .sum();
    }

    /** The delay along a receiver's route. */
    public double delay(int receiver) {
        return IntStream.of(get(receiver).links)
                .mapToDouble(problem.graph()::delay)
                .sum();
    }

    /** Whether a receiver's route meets its bound. */
    public boolean isInTime(int receiver) {
        return delay(receiver) <= problem.allowedDelay(receiver);
    }

    /** Whether the routes, one for everybody, keep all capacities and bounds. */
    public boolean keepLimits() {
        return IntStream.range(0, routes.length).allMatch(this::isInTime)
                && IntStream.range(0, problem.serverCount())
                        .allMatch(server -> members(server).count() <= problem.capacities()[server]);
    }

    /** The same routes, to be changed apart from these. */
    public Routes copy() {
        Routes copy = new Routes(problem);
        System.arraycopy(routes, 0, copy.routes, 0, routes.length);
        return copy;
    }
}
