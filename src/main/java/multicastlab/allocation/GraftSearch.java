package multicastlab.allocation;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.allocation.Routes.Route;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lightest path that joins a receiver to a tree within its delay bound.
 *
 * <p>The search runs from the receivers, lightest path first. A heavier path to a node is followed too if it has more
 * <i>slack</i>, the delay that its receiver can still accept. A path ends at the first node of its tree, because a node
 * has one delay within a tree.
 */
final class GraftSearch {
    /** Contrived networks have exponentially many such paths; real ones stay far below this many per node. */
    private static final int MAX_PATHS = 64;

    /** A receiver's whole route, and the weight of its new part. */
    record Graft(int receiver, Route route, double weight) {}

    private record Label(
            int server,
            int receiver,
            int node,
            double weight,
            double slack,
            int link,
            @Nullable Label before) implements Comparable<Label> {
        @Override
        public int compareTo(Label other) {
            int order = Double.compare(weight, other.weight);
            return order != 0 ? order : Double.compare(other.slack, slack);
        }
    }

    private final OpenTrees trees;
    private final IndexedGraph graph;
    /** By server and node: a path needs at least this slack there to be of use. */
    private final double[][] needed;

    private final double[][] mostSlack;
    private final byte[][] paths;
    private final IntList visited = new IntList();
    private final PriorityQueue<Label> queue = new PriorityQueue<>();

    GraftSearch(OpenTrees trees) {
        this.trees = trees;
        graph = trees.graph;
        needed = Arrays.stream(trees.problem.serverNodes())
                .mapToObj(server -> ShortestPaths.from(graph, Metric.DELAY, server))
                .map(fastest -> IntStream.range(0, graph.nodeCount())
                        .mapToDouble(fastest::distance)
                        .toArray())
                .toArray(double[][]::new);
        mostSlack = new double[needed.length][graph.nodeCount()];
        paths = new byte[needed.length][graph.nodeCount()];
    }

    /** The lightest graft of any of these receivers to the tree of any of these servers. */
    Optional<Graft> cheapest(int[] servers, int[] receivers, IntToDoubleFunction weight) {
        Progress.checkInterrupt();
        for (int server : servers) {
            for (int receiver : receivers) {
                int node = trees.problem.receiverNodes()[receiver];
                double slack = trees.problem.allowedDelay(receiver);
                if (isUseful(server, node, slack)) {
                    queue.add(new Label(server, receiver, node, 0, slack, -1, null));
                }
            }
        }
        Optional<Graft> graft = search(weight);
        queue.clear();
        for (int i = 0; i < visited.size(); i += 2) {
            paths[visited.get(i)][visited.get(i + 1)] = 0;
        }
        visited.clear();
        return graft;
    }

    private boolean isUseful(int server, int node, double slack) {
        if (trees.contains(server, node)) {
            return trees.delay(server, node) <= slack;
        }
        int earlier = paths[server][node];
        return needed[server][node] <= slack
                && (earlier == 0 || (earlier < MAX_PATHS && slack > mostSlack[server][node]));
    }

    private Optional<Graft> search(IntToDoubleFunction weight) {
        while (!queue.isEmpty()) {
            Label label = queue.remove();
            if (trees.contains(label.server, label.node)) {
                return Optional.of(graft(label));
            }
            if (isUseful(label.server, label.node, label.slack)) {
                extend(label, weight);
            }
        }
        return Optional.empty();
    }

    private void extend(Label label, IntToDoubleFunction weight) {
        if (paths[label.server][label.node]++ == 0) {
            visited.add(label.server);
            visited.add(label.node);
        }
        mostSlack[label.server][label.node] = label.slack;
        for (int arc = graph.firstArc(label.node); arc < graph.firstArc(label.node + 1); arc++) {
            int link = graph.link(arc);
            double slack = label.slack - graph.delay(link);
            if (isUseful(label.server, graph.head(arc), slack)) {
                double total = label.weight + weight.applyAsDouble(link);
                queue.add(new Label(label.server, label.receiver, graph.head(arc), total, slack, link, label));
            }
        }
    }

    private Graft graft(Label joint) {
        IntStream.Builder links = IntStream.builder();
        trees.linksTo(joint.server, joint.node).forEach(links);
        for (Label label = joint; label.before != null; label = label.before) {
            links.add(label.link);
        }
        return new Graft(joint.receiver, new Route(joint.server, links.build().toArray()), joint.weight);
    }
}
