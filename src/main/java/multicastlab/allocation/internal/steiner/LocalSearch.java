package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import multicastlab.allocation.internal.model.Deadline;
import multicastlab.network.NodeHeap;

/** Builds trees in one graph and improves them until no move gains, under the true costs or perturbed ones. */
final class LocalSearch {
    /** Perturbed costs only have to move the tree, so their local optimum is not worth waiting for. */
    private static final int PERTURBED_PASSES = 2;

    private final SteinerGraph graph;
    private final SplittableRandom random;
    private final Deadline deadline;
    private final PreorderTree tree;
    private final double[] weight;
    private final Reconnection reconnection;
    private final ForkInsertion insertion;

    LocalSearch(SteinerGraph graph, SplittableRandom random, Deadline deadline) {
        this.deadline = deadline;
        this.graph = graph;
        this.random = random;
        tree = new PreorderTree(graph);
        weight = graph.cost.clone();
        reconnection = new Reconnection(tree, weight);
        insertion = new ForkInsertion(tree, weight);
    }

    /** A tree that is quick to find. */
    TreeSnapshot greedy() {
        grow();
        return tree.snapshot();
    }

    /** A local optimum that is no worse than the tree of these links. */
    TreeSnapshot improve(BitSet ids) {
        tree.set(graph.linksWithIds(ids));
        return settle();
    }

    /** A new local optimum, grown under costs that are raised at random by up to a share of themselves. */
    TreeSnapshot build(double noise) {
        perturb(noise);
        grow();
        descend(PERTURBED_PASSES);
        return settle();
    }

    /** A local optimum near a tree, reached by way of one under perturbed costs. */
    TreeSnapshot shake(TreeSnapshot start, double noise) {
        tree.set(graph.linksWithIds(start.ids()));
        perturb(noise);
        descend(PERTURBED_PASSES);
        return settle();
    }

    private TreeSnapshot settle() {
        System.arraycopy(graph.cost, 0, weight, 0, weight.length);
        descend(Integer.MAX_VALUE);
        return tree.snapshot();
    }

    /** Noise per node moves the forks; noise per link alone would average out along paths. */
    private void perturb(double noise) {
        double[] raise = random.doubles(graph.nodeCount()).toArray();
        for (int link = 0; link < weight.length; link++) {
            double share = (raise[graph.from[link]] + raise[graph.to[link]] + random.nextDouble()) / 3;
            weight[link] = graph.cost[link] * (1 + noise * share);
        }
    }

    /** Takahashi and Matsuyama's heuristic: from a random terminal, always add the path to the nearest other one. */
    private void grow() {
        double[] distance = new double[graph.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int[] via = new int[graph.nodeCount()];
        NodeHeap heap = new NodeHeap(graph.nodeCount());
        IntArrayList links = new IntArrayList();
        int start = graph.terminals[random.nextInt(graph.terminals.length)];
        distance[start] = 0;
        via[start] = -1;
        heap.offer(start, 0, 0);
        for (int missing = graph.terminals.length - 1; missing > 0; ) {
            int node = heap.poll();
            for (int at = node; graph.terminal[node] && via[at] >= 0; ) {
                int link = via[at];
                links.add(link);
                missing -= graph.terminal[at] ? 1 : 0;
                distance[at] = 0;
                via[at] = -1;
                heap.offer(at, 0, 0);
                at = graph.otherEnd(link, at);
            }
            for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
                double length = distance[node] + weight[graph.link[arc]];
                if (length < distance[graph.head[arc]]) {
                    distance[graph.head[arc]] = length;
                    via[graph.head[arc]] = graph.link[arc];
                    heap.offer(graph.head[arc], length, 0);
                }
            }
        }
        tree.set(links.toIntArray());
    }

    private void descend(int mostPasses) {
        boolean gained = true;
        for (int pass = 0; pass < mostPasses && gained; pass++) {
            deadline.check();
            gained = reconnection.pass();
            gained |= insertForks();
        }
    }

    private boolean insertForks() {
        boolean gained = false;
        insertion.measureTree();
        int start = random.nextInt(graph.nodeCount());
        for (int step = 0; step < graph.nodeCount(); step++) {
            int node = (start + step) % graph.nodeCount();
            if (!tree.contains(node) && insertion.insert(node)) {
                deadline.check();
                insertion.measureTree();
                gained = true;
            }
        }
        return gained;
    }
}
