package multicastlab.allocation.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.Routes.Route;
import multicastlab.network.IndexedGraph;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lightest path that joins a receiver to a tree within its delay bound.
 *
 * <p>The search runs from the receivers, lightest path first. A heavier path to a node is followed too if it has more
 * <i>slack</i>, the delay that its receiver can still accept. A path ends at the first node of its tree, because a node
 * has one delay within a tree.
 */
final class BoundedGraftSearch {
    /** Contrived networks have exponentially many such paths; real ones stay far below this many per node. */
    private static final int MAX_PATHS = 64;

    /** A receiver's whole route, and the weight of its new part. */
    record Offer(int receiver, Route route, double weight) {}

    private record PartialPath(
            int server,
            int receiver,
            int node,
            double weight,
            double slack,
            int link,
            @Nullable PartialPath before) implements Comparable<PartialPath> {
        @Override
        public int compareTo(PartialPath other) {
            int order = Double.compare(weight, other.weight);
            return order != 0 ? order : Double.compare(other.slack, slack);
        }
    }

    private final GraftableTrees trees;
    private final IndexedGraph graph;
    /** By server and node: a path needs at least this slack there to be of use. */
    private final double[][] needed;

    private final double[][] mostSlack;
    private final byte[][] paths;
    /** The first path to each server and node that this search has reached. */
    private final List<PartialPath> visited = new ArrayList<>();

    private final PriorityQueue<PartialPath> queue = new PriorityQueue<>();

    BoundedGraftSearch(GraftableTrees trees) {
        this.trees = trees;
        graph = trees.graph;
        needed = trees.problem.leastDelaysTo(
                IntStream.range(0, graph.nodeCount()).toArray());
        mostSlack = new double[needed.length][graph.nodeCount()];
        paths = new byte[needed.length][graph.nodeCount()];
    }

    /** The lightest graft of any of these receivers to the tree of any of these servers. */
    Optional<Offer> cheapest(int[] servers, int[] receivers, IntToDoubleFunction weight) {
        Progress.checkInterrupt();
        for (int server : servers) {
            for (int receiver : receivers) {
                int node = trees.problem.receiverNodes()[receiver];
                double slack = trees.problem.allowedDelay(receiver);
                if (isUseful(server, node, slack)) {
                    queue.add(new PartialPath(server, receiver, node, 0, slack, -1, null));
                }
            }
        }
        Optional<Offer> graft = search(weight);
        queue.clear();
        visited.forEach(path -> paths[path.server][path.node] = 0);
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

    private Optional<Offer> search(IntToDoubleFunction weight) {
        while (!queue.isEmpty()) {
            PartialPath path = queue.remove();
            if (trees.contains(path.server, path.node)) {
                return Optional.of(graft(path));
            }
            if (isUseful(path.server, path.node, path.slack)) {
                extend(path, weight);
            }
        }
        return Optional.empty();
    }

    private void extend(PartialPath path, IntToDoubleFunction weight) {
        if (paths[path.server][path.node]++ == 0) {
            visited.add(path);
        }
        mostSlack[path.server][path.node] = path.slack;
        for (int arc = graph.firstArc(path.node); arc < graph.firstArc(path.node + 1); arc++) {
            int link = graph.link(arc);
            double slack = path.slack - graph.delay(link);
            if (isUseful(path.server, graph.head(arc), slack)) {
                double total = path.weight + weight.applyAsDouble(link);
                queue.add(new PartialPath(path.server, path.receiver, graph.head(arc), total, slack, link, path));
            }
        }
    }

    private Offer graft(PartialPath joint) {
        IntStream.Builder links = IntStream.builder();
        trees.linksTo(joint.server, joint.node).forEach(links);
        for (PartialPath path = joint; path.before != null; path = path.before) {
            links.add(path.link);
        }
        return new Offer(joint.receiver, new Route(joint.server, links.build().toArray()), joint.weight);
    }
}
