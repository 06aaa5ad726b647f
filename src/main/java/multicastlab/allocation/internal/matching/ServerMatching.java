package multicastlab.allocation.internal.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;

/**
 * The least total delay under capacities and delay bounds, and with it the exact test of feasibility.
 *
 * <p>Trees may overlap, so each server can give all its receivers their least delay at once. What remains is to match
 * receivers to servers: a minimum-cost flow, solved by successive shortest paths. Each new receiver takes the cheapest
 * chain of moves that ends at a server with room. Prices on the full servers keep each move's cost from being negative.
 */
public final class ServerMatching {
    private final IndexedProblem problem;
    private final DelayTable delays;
    private final int[] serverOf;
    private final List<IntArrayList> members;
    private final double[] price;
    /** The full servers that the last search for room went through. */
    private final boolean[] full;

    /** Starts with nobody served. It holds a delay for each server and receiver. */
    public ServerMatching(IndexedProblem problem) {
        this.problem = problem;
        delays = new DelayTable(problem);
        serverOf = new int[problem.receiverCount()];
        price = new double[problem.serverCount()];
        full = new boolean[problem.serverCount()];
        Arrays.fill(serverOf, -1);
        members = Stream.generate(IntArrayList::new).limit(full.length).toList();
    }

    /** The delay from a receiver's nearest server; infinite if there is no path. */
    public double leastDelay(int receiver) {
        return delays.least(receiver);
    }

    /** The servers that can reach a receiver within its bound. */
    public IntStream serversFor(int receiver) {
        return IntStream.range(0, full.length).filter(server -> Double.isFinite(delays.of(server, receiver)));
    }

    /** Like {@link #add}, but quicker, since any server with room will do. The total delay is no longer the least. */
    public boolean admit(int newcomer) {
        OptionalInt open = serversFor(newcomer).filter(this::hasRoom).findFirst();
        open.ifPresent(server -> join(newcomer, server));
        return open.isPresent() || add(newcomer);
    }

    /** Serves one more receiver at the least total delay. If no moves make room, it says so and changes nothing. */
    public boolean add(int newcomer) {
        double[] length = new double[problem.serverCount()];
        Arrays.setAll(length, server -> delays.of(server, newcomer) + price[server]);
        int[] entrant = new int[problem.serverCount()];
        Arrays.fill(entrant, newcomer);
        Arrays.fill(full, false);
        int end = nearest(length);
        while (end >= 0 && !hasRoom(end)) {
            full[end] = true;
            offerMoves(end, length, entrant);
            end = nearest(length);
        }
        if (end < 0) {
            return false;
        }
        for (int server = 0; server < problem.serverCount(); server++) {
            price[server] += full[server] ? length[end] - length[server] : 0;
        }
        while (entrant[end] != newcomer) {
            int left = serverOf[entrant[end]];
            members.get(left).rem(entrant[end]);
            join(entrant[end], end);
            end = left;
        }
        join(newcomer, end);
        return true;
    }

    private boolean hasRoom(int server) {
        return members.get(server).size() < problem.capacities()[server];
    }

    private void offerMoves(int from, double[] length, int[] entrant) {
        for (int receiver : members.get(from)) {
            double start = length[from] - delays.of(from, receiver) - price[from];
            for (int to = 0; to < problem.serverCount(); to++) {
                double through = start + delays.of(to, receiver) + price[to];
                if (!full[to] && through < length[to]) {
                    length[to] = through;
                    entrant[to] = receiver;
                }
            }
        }
    }

    private void join(int receiver, int server) {
        serverOf[receiver] = server;
        members.get(server).add(receiver);
    }

    /** The server that is nearest of those not yet found full, or -1. */
    private int nearest(double[] length) {
        return delays.nearest(server -> full[server] ? Double.POSITIVE_INFINITY : length[server]);
    }

    /** The servers that the last refused receiver could turn to. They are full, and their members have no others. */
    public IntStream crowdedServers() {
        return IntStream.range(0, full.length).filter(server -> full[server]);
    }

    /** The receivers of the {@link #crowdedServers}. */
    public IntStream crowd() {
        return crowdedServers().flatMap(server -> members.get(server).intStream());
    }

    /** The routes of those who are served, along each server's tree of least delays. */
    public Routes routes() {
        return delays.routes(serverOf);
    }
}
