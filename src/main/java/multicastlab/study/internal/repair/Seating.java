package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Who can be served within the limits, and by which server: a maximum matching. Receivers are admitted one by one and
 * never dropped again, so no matching does better by their order.
 *
 * <p>One search from all servers is enough until a receiver finds its nearest server full. Only then, and only under
 * delay bounds, a server gets a search of its own, of which a bit per receiver is kept.
 */
public final class Seating {
    private final LiveProblem problem;
    private final int[] servers;
    private final Delays nearest;
    /** By server: the receivers within their bounds. */
    private final @Nullable BitSet[] reach;

    private int @Nullable [] island;

    Seating(LiveProblem problem) {
        this.problem = problem;
        servers = IntStream.range(0, problem.serverNode.length)
                .filter(server -> problem.serverNode[server] >= 0)
                .toArray();
        nearest = new Delays(servers, Double.POSITIVE_INFINITY);
        reach = new BitSet[problem.serverNode.length];
    }

    /** For a problem whose receivers have these numbers of viewers. */
    public static Seating of(IndexedProblem problem, int[] viewers) {
        return new Seating(new LiveProblem(problem, viewers));
    }

    /** The delay from a receiver's nearest server; infinite if there is no path. */
    public double leastDelay(int receiver) {
        return nearest.delay[problem.nodeOf(receiver)];
    }

    /** Whether some server is within a receiver's bound. */
    public boolean isInReach(int receiver) {
        return nearest.isInTime(receiver);
    }

    /** Each receiver's server, or -1. The favoured come first, then those with most viewers, then the nearest. */
    public int[] admit(IntPredicate favoured) {
        int[] nobody = new int[problem.viewers.length];
        Arrays.fill(nobody, -1);
        return match(ranked(favoured), nobody);
    }

    private int[] ranked(IntPredicate favoured) {
        int[] order = IntStream.range(0, problem.viewers.length)
                .filter(this::isInReach)
                .toArray();
        IntComparator first = (one, other) -> Boolean.compare(favoured.test(other), favoured.test(one));
        IntArrays.mergeSort(
                order,
                first.thenComparing((one, other) -> Integer.compare(problem.viewers[other], problem.viewers[one]))
                        .thenComparing((one, other) -> Double.compare(leastDelay(one), leastDelay(other)))
                        .thenComparing((one, other) -> Integer.compare(problem.nodeOf(one), problem.nodeOf(other))));
        return order;
    }

    /** Adds newcomers to a matching, whose members may move to make room, and returns it. */
    int[] match(int[] newcomers, int[] serverOf) {
        Matching matching = new Matching(problem.capacity, serverOf);
        for (int newcomer : newcomers) {
            Progress.checkInterrupt();
            matching.add(newcomer);
        }
        return serverOf;
    }

    private boolean reaches(int server, int receiver) {
        if (!problem.hasBounds) {
            int[] islands = islands();
            return islands[problem.serverNode[server]] == islands[problem.nodeOf(receiver)];
        }
        BitSet within = reach[server];
        if (within == null) {
            within = new BitSet();
            IntStream receivers = IntStream.range(0, problem.viewers.length);
            Delays delays = new Delays(
                    new int[] {server},
                    receivers.mapToDouble(problem.given::allowedDelay).max().orElse(0));
            IntStream.range(0, problem.viewers.length).filter(delays::isInTime).forEach(within::set);
            reach[server] = within;
        }
        return within.get(receiver);
    }

    /** By node: a number that just the connected ones share. */
    private int[] islands() {
        if (island == null) {
            int[] found = new int[problem.graph.nodeCount()];
            Arrays.fill(found, -1);
            IntArrayList open = new IntArrayList();
            for (int server : servers) {
                open.push(problem.serverNode[server]);
                while (!open.isEmpty()) {
                    int node = open.popInt();
                    if (found[node] < 0) {
                        found[node] = server;
                        pushNeighbours(node, open);
                    }
                }
            }
            island = found;
        }
        return island;
    }

    private void pushNeighbours(int node, IntArrayList open) {
        IndexedGraph graph = problem.graph;
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            if (Double.isFinite(problem.delay[graph.link(arc)])) {
                open.push(graph.head(arc));
            }
        }
    }

    /** The least delays from some servers, as far as a radius. */
    private final class Delays {
        final double[] delay = new double[problem.graph.nodeCount()];
        final int[] server = new int[delay.length];

        Delays(int[] sources, double radius) {
            Progress.checkInterrupt();
            IndexedGraph graph = problem.graph;
            Arrays.fill(delay, Double.POSITIVE_INFINITY);
            NodeHeap heap = new NodeHeap(delay.length);
            for (int source : sources) {
                delay[problem.serverNode[source]] = 0;
                server[problem.serverNode[source]] = source;
                heap.offer(problem.serverNode[source], 0, 0);
            }
            while (!heap.isEmpty()) {
                int node = heap.poll();
                for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                    int next = graph.head(arc);
                    double length = delay[node] + problem.delay[graph.link(arc)];
                    if (length < delay[next] && length <= radius) {
                        delay[next] = length;
                        server[next] = server[node];
                        heap.offer(next, length, 0);
                    }
                }
            }
        }

        boolean isInTime(int receiver) {
            double least = delay[problem.nodeOf(receiver)];
            return Double.isFinite(least) && least <= problem.given.allowedDelay(receiver);
        }
    }

    private final class Matching {
        private final int[] capacity;
        private final int[] serverOf;
        private final List<IntArrayList> members;
        /** Full servers whose members have nowhere else to go. They stay so. */
        private final BitSet closed = new BitSet();
        /** By server: who would move in, on the chain that is being searched. */
        private final int[] entrant;

        Matching(int[] capacity, int[] serverOf) {
            this.capacity = capacity;
            this.serverOf = serverOf;
            entrant = new int[capacity.length];
            members = Stream.generate(IntArrayList::new).limit(capacity.length).toList();
            IntStream.range(0, serverOf.length)
                    .filter(receiver -> serverOf[receiver] >= 0)
                    .forEach(receiver -> members.get(serverOf[receiver]).add(receiver));
        }

        void add(int newcomer) {
            int end = nearest.server[problem.nodeOf(newcomer)];
            entrant[end] = newcomer;
            end = hasRoom(end) ? end : endOfChain(newcomer);
            while (end >= 0) {
                int mover = entrant[end];
                int left = serverOf[mover];
                if (left >= 0) {
                    members.get(left).rem(mover);
                }
                members.get(end).add(mover);
                serverOf[mover] = end;
                end = left;
            }
        }

        /** The server with room at the end of a shortest chain of moves, or -1. */
        private int endOfChain(int newcomer) {
            BitSet seen = (BitSet) closed.clone();
            IntArrayList full = new IntArrayList();
            int end = offer(newcomer, seen, full);
            for (int next = 0; end < 0 && next < full.size(); next++) {
                IntArrayList movers = members.get(full.getInt(next));
                for (int i = movers.size() - 1; end < 0 && i >= 0; i--) {
                    end = offer(movers.getInt(i), seen, full);
                }
            }
            if (end < 0) {
                closed.or(seen);
            }
            return end;
        }

        private int offer(int mover, BitSet seen, IntArrayList full) {
            for (int to = seen.nextClearBit(0); to < capacity.length; to = seen.nextClearBit(to + 1)) {
                if (capacity[to] > 0 && reaches(to, mover)) {
                    entrant[to] = mover;
                    if (hasRoom(to)) {
                        return to;
                    }
                    seen.set(to);
                    full.add(to);
                }
            }
            return -1;
        }

        private boolean hasRoom(int server) {
            return members.get(server).size() < capacity[server];
        }
    }
}
