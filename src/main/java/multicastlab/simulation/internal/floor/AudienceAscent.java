package multicastlab.simulation.internal.floor;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;
import multicastlab.progress.Progress;
import multicastlab.simulation.internal.floor.Floor.Neighbourhood;

/**
 * Wong's dual ascent for the rent-or-buy problem of one audience, seen as a Steiner tree directed away from the
 * servers. A member is a terminal at its node. An absent receiver is a terminal of its own, which each node of its
 * neighbourhood reaches by an arc at that node's price.
 *
 * <p>Any tree must enter each set of nodes that holds a terminal and no server. So an amount can be taken off all arcs
 * into such a set and added to the bound. The sets grow from the terminals, the smallest first. The arcs
 * into an absent receiver are never stored: only its own sets charge them, so each has its price less what that
 * receiver has paid.
 */
final class AudienceAscent {
    /** A set keeps its turn until it is this many times the size of the next. Shorter turns gain nothing. */
    private static final double PATIENCE = 1.5;

    /** A set's size counts the arcs into it, and each node as so many. On a ring all sets have two arcs. */
    private static final int NODE_SIZE = 2;

    /** A set waits before a node of more links, so that not every neighbour of a hub looks at all of them. */
    private static final int HUB = 64;

    private static final int DONE = -1;

    private final Floor floor;
    private final IndexedGraph graph;
    private final BitSet audience;
    private final int nodeSize;
    private final double[] handicap;
    /** What is left of each arc's reverse: of the way into the node that the arc leaves. */
    private final double[] inward;

    private final double[] paid;
    /** The nodes that a server reaches by arcs with nothing left. A set ends at one, and at a growing member. */
    private final boolean[] isFed;

    private final boolean[] isGrowingMember;
    private final int[] reachedFrom;
    private final boolean[] inside;
    private final double[] distance;
    private final IntArrayList reached = new IntArrayList();
    private final NodeHeap heap;

    /** Each number of an order grows the sets in another order, and so may give another bound. */
    AudienceAscent(Floor floor, BitSet audience, int order) {
        nodeSize = order % 2 == 0 ? NODE_SIZE : 0;
        SplittableRandom random = new SplittableRandom(order);
        handicap = new double[floor.neighbourhoods.length];
        Arrays.setAll(handicap, receiver -> order < 2 ? 1 : random.nextDouble(1, 2));
        this.floor = floor;
        this.audience = audience;
        graph = floor.graph;
        inward = new double[2 * graph.linkCount()];
        Arrays.setAll(inward, arc -> floor.alpha * graph.cost(graph.link(arc)));
        paid = new double[floor.neighbourhoods.length];
        isFed = floor.isServer.clone();
        isGrowingMember = new boolean[graph.nodeCount()];
        reachedFrom = new int[graph.nodeCount()];
        inside = new boolean[graph.nodeCount()];
        distance = new double[graph.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        heap = new NodeHeap(graph.nodeCount());
    }

    double bound() {
        NodeHeap waiting = new NodeHeap(paid.length);
        int[] sizes = new int[paid.length];
        for (int receiver = 0; receiver < paid.length; receiver++) {
            int node = floor.neighbourhoods[receiver].nodes()[0];
            if (!floor.isServer[node]) {
                isGrowingMember[node] = audience.get(receiver);
                sizes[receiver] = nodeSize + degree(node);
                waiting.offer(receiver, handicap[receiver] * sizes[receiver], 0);
            }
        }
        while (!waiting.isEmpty()) {
            Progress.checkInterrupt();
            int turn = waiting.poll();
            double most = Double.POSITIVE_INFINITY;
            if (!waiting.isEmpty()) {
                int next = waiting.poll();
                waiting.offer(next, handicap[next] * sizes[next], 0);
                most = PATIENCE * handicap[next] * sizes[next] / handicap[turn];
            }
            sizes[turn] = grow(turn, most);
            if (sizes[turn] != DONE) {
                waiting.offer(turn, handicap[turn] * sizes[turn], 0);
            }
        }
        return Arrays.stream(paid).sum();
    }

    /** Grows a receiver's set, by Dijkstra's algorithm on what is left, until it is too large or meets an end. */
    private int grow(int receiver, double largest) {
        Neighbourhood near = floor.neighbourhoods[receiver];
        int own = near.nodes()[0];
        int sources = audience.get(receiver) ? 1 : near.nodes().length;
        double limit = audience.get(receiver) ? Double.POSITIVE_INFINITY : left(receiver, sources - 1);
        reach(own, 0, NONE);
        int source = 1;
        double radius = 0;
        int size = 0;
        while (size != DONE) {
            int node = heap.poll();
            if (source < sources && left(receiver, source) < distance[node]) {
                queue(node);
                reach(near.nodes()[source], left(receiver, source++), NONE);
            } else if (distance[node] > radius && size > largest) {
                break;
            } else if (distance[node] >= limit || isFed[node] || (isGrowingMember[node] && node != own)) {
                radius = Math.min(limit, distance[node]);
                size = DONE;
                isGrowingMember[own] = false;
                boolean feeds = isFed[node] && distance[node] <= limit;
                for (int onPath = node; feeds && onPath != NONE; onPath = reachedFrom[onPath]) {
                    isFed[onPath] = true;
                }
            } else {
                boolean waits = distance[node] > radius && degree(node) > HUB && size + degree(node) > largest;
                radius = distance[node];
                size += waits ? degree(node) : enter(node);
                if (waits) {
                    break;
                }
            }
        }
        paid[receiver] += radius;
        charge(radius);
        return size;
    }

    /** What is left of the arc into an absent receiver from a node of its neighbourhood. */
    private double left(int receiver, int neighbour) {
        return Math.max(0, floor.neighbourhoods[receiver].prices()[neighbour] - paid[receiver]);
    }

    private void reach(int node, double length, int from) {
        if (length < distance[node]) {
            if (distance[node] == Double.POSITIVE_INFINITY) {
                reached.add(node);
            }
            distance[node] = length;
            reachedFrom[node] = from;
            queue(node);
        }
    }

    private void queue(int node) {
        heap.offer(node, distance[node], isFed[node] || isGrowingMember[node] ? 0 : 1);
    }

    private int degree(int node) {
        return graph.firstArc(node + 1) - graph.firstArc(node);
    }

    /** Adds a node to the set, and returns the change in its size. */
    private int enter(int node) {
        inside[node] = true;
        int change = nodeSize;
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            change += inside[graph.head(arc)] ? -1 : 1;
            reach(graph.head(arc), distance[node] + inward[arc], node);
        }
        return change;
    }

    /** Takes off each arc the span of radii for which it led into the set, and clears the set. */
    private void charge(double radius) {
        for (int i = 0; i < reached.size(); i++) {
            int node = reached.getInt(i);
            for (int arc = graph.firstArc(node); inside[node] && arc < graph.firstArc(node + 1); arc++) {
                double span = Math.min(radius, distance[graph.head(arc)]) - distance[node];
                inward[arc] = Math.max(0, inward[arc] - Math.max(0, span));
            }
            inside[node] = false;
        }
        reached.forEach(node -> distance[node] = Double.POSITIVE_INFINITY);
        reached.clear();
        heap.clear();
    }
}
