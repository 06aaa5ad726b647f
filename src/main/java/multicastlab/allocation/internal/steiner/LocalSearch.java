package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import multicastlab.network.NodeHeap;
import multicastlab.progress.Progress;

/** Builds trees in one graph and improves them until no move gains, under the true costs or perturbed ones. */
final class LocalSearch {
    private final SteinerGraph graph;
    private final SplittableRandom random;
    private final PreorderTree tree;
    private final double[] weight;
    private final Reconnection reconnection;
    private final ForkInsertion insertion;

    LocalSearch(SteinerGraph graph, SplittableRandom random) {
        this.graph = graph;
        this.random = random;
        tree = new PreorderTree(graph);
        weight = graph.cost.clone();
        reconnection = new Reconnection(tree, weight);
        insertion = new ForkInsertion(tree, weight);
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
        descend();
        return settle();
    }

    /** A local optimum near a tree, reached by way of one under perturbed costs. */
    TreeSnapshot shake(TreeSnapshot start, double noise) {
        tree.set(graph.linksWithIds(start.ids()));
        perturb(noise);
        descend();
        return settle();
    }

    private TreeSnapshot settle() {
        System.arraycopy(graph.cost, 0, weight, 0, weight.length);
        descend();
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

    /** Goes round the nodes until a whole lap brings no gain. */
    private void descend() {
        insertion.measureTree();
        int node = random.nextInt(graph.nodeCount());
        for (int idle = 0; idle < graph.nodeCount(); ) {
            Progress.checkInterrupt();
            idle++;
            if (improveAt(node)) {
                insertion.measureTree();
                idle = 0;
            }
            node = (node + 1) % graph.nodeCount();
        }
    }

    private boolean improveAt(int node) {
        if (!tree.contains(node)) {
            return insertion.insert(node);
        }
        return node != SteinerGraph.ROOT
                && tree.isKey(node)
                && (reconnection.exchangePathAbove(node) || (!graph.terminal[node] && reconnection.removeFork(node)));
    }
}
