package multicastlab.allocation.internal.limits;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import multicastlab.network.IndexedGraph;
import multicastlab.network.NodeHeap;
import org.jspecify.annotations.Nullable;

/** Draws the receivers that leave in one move of {@link Regrafting}: near neighbours, and whole branches. */
final class Leavers {
    private static final int NEIGHBOURS = 10;
    /** A draw's branches end at the first of these sizes or later; one of n times that has a chance of 1 in n. */
    private static final int USUAL_SIZE = 8;

    private static final int LARGEST_SIZE = 40;
    /** The chances to begin with neighbours and not a branch, to take one more branch, and that this is nearby. */
    private static final double BEGIN_WITH_NEIGHBOURS = 0.4;

    private static final double ONE_MORE_BRANCH = 0.4;
    private static final double NEARBY = 0.6;

    private final GraftableTrees trees;
    private final IndexedGraph graph;
    private final SplittableRandom random;
    private final int[] receiverAt;
    private final int[] @Nullable [] neighbours;
    private final NodeHeap heap;
    private final IntArrayList drawn = new IntArrayList();
    private final IntArrayList toVisit = new IntArrayList();
    /** The last draws that took each receiver, and each link as part of a branch. */
    private final int[] receiverDraw;

    private final int[] linkDraw;
    private int draws;
    private double size;

    Leavers(GraftableTrees trees, SplittableRandom random) {
        this.trees = trees;
        this.random = random;
        graph = trees.graph;
        receiverAt = trees.problem.receiversByNode();
        neighbours = new int[trees.problem.receiverCount()][];
        heap = new NodeHeap(graph.nodeCount());
        receiverDraw = new int[neighbours.length];
        linkDraw = new int[graph.linkCount()];
    }

    /** Some related receivers, in random order. The list lasts until the next draw. */
    IntList draw() {
        draws++;
        size = Math.min(LARGEST_SIZE, USUAL_SIZE / (1 - random.nextDouble()));
        drawn.clear();
        int centre = random.nextInt(neighbours.length);
        int[] near = neighboursOf(centre);
        if (random.nextDouble() < BEGIN_WITH_NEIGHBOURS) {
            for (int i = random.nextInt(near.length); i >= 0; i--) {
                take(near[i]);
            }
        } else {
            takeBranch(centre);
        }
        while (random.nextDouble() < ONE_MORE_BRANCH) {
            takeBranch(
                    random.nextDouble() < NEARBY
                            ? near[random.nextInt(near.length)]
                            : random.nextInt(neighbours.length));
        }
        for (int i = drawn.size() - 1; i > 0; i--) {
            drawn.set(i, drawn.set(random.nextInt(i + 1), drawn.getInt(i)));
        }
        return drawn;
    }

    /** Whether a link lies within a branch of the last draw. */
    boolean isInBranch(int link) {
        return linkDraw[link] == draws;
    }

    private void take(int receiver) {
        if (receiverDraw[receiver] != draws) {
            receiverDraw[receiver] = draws;
            drawn.add(receiver);
        }
    }

    /** Takes a receiver, and all below a fork of its route. */
    private void takeBranch(int member) {
        take(member);
        int server = trees.server(member);
        int top = trees.problem.receiverNodes()[member];
        for (int forks = random.nextInt(1 << random.nextInt(5)); forks > 0 && trees.parentLink(server, top) >= 0; ) {
            top = trees.parent(server, top);
            forks -= trees.isFork(server, top) ? 1 : 0;
        }
        toVisit.clear();
        toVisit.push(top);
        while (!toVisit.isEmpty() && drawn.size() < size) {
            int node = toVisit.popInt();
            if (receiverAt[node] >= 0 && trees.server(receiverAt[node]) == server) {
                take(receiverAt[node]);
            }
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                if (trees.parentLink(server, graph.head(arc)) == graph.link(arc)) {
                    linkDraw[graph.link(arc)] = draws;
                    toVisit.push(graph.head(arc));
                }
            }
            trees.addWork(graph.firstArc(node + 1) - graph.firstArc(node));
        }
    }

    /** A receiver and its nearest others, found by a search that goes no further. */
    private int[] neighboursOf(int centre) {
        int[] known = neighbours[centre];
        if (known != null) {
            return known;
        }
        IntArrayList found = new IntArrayList();
        Int2DoubleMap distance = new Int2DoubleOpenHashMap();
        distance.defaultReturnValue(Double.POSITIVE_INFINITY);
        distance.put(trees.problem.receiverNodes()[centre], 0);
        heap.clear();
        heap.offer(trees.problem.receiverNodes()[centre], 0, 0);
        while (!heap.isEmpty() && found.size() < NEIGHBOURS) {
            int node = heap.poll();
            if (receiverAt[node] >= 0) {
                found.add(receiverAt[node]);
            }
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                double length = distance.get(node) + graph.cost(graph.link(arc));
                if (length < distance.get(graph.head(arc))) {
                    distance.put(graph.head(arc), length);
                    heap.offer(graph.head(arc), length, 0);
                }
            }
        }
        neighbours[centre] = found.toIntArray();
        return found.toIntArray();
    }
}
