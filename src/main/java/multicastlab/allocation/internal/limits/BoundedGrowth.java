package multicastlab.allocation.internal.limits;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.network.IndexedGraph;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * {@link GreedyCost} under delay bounds. One search runs outwards from the trees throughout, cheapest path first, and
 * each node keeps the paths that no other beats in both cost and delay.
 *
 * <p>A path may not cross its own tree, where a node has one delay only. One that the tree has since grown across is
 * <i>stale</i>. It does no harm until it reaches a receiver, and only then gives way to the paths that it had beaten.
 */
final class BoundedGrowth {
    /** Contrived networks have exponentially many such paths; real ones stay far below this many per node. */
    private static final int MAX_PATHS = 64;

    private static final class Offshoot implements Comparable<Offshoot> {
        final int server;
        final int node;
        final int link;
        final double cost;
        final double delay;
        final @Nullable Offshoot before;
        /** The next of the paths that its node keeps. */
        @Nullable
        Offshoot rival;

        boolean dropped;

        Offshoot(int server, int node, int link, double cost, double delay, @Nullable Offshoot before) {
            this.server = server;
            this.node = node;
            this.link = link;
            this.cost = cost;
            this.delay = delay;
            this.before = before;
        }

        @Override
        public int compareTo(Offshoot other) {
            return cost != other.cost ? Double.compare(cost, other.cost) : Double.compare(delay, other.delay);
        }
    }

    private final IndexedProblem problem;
    private final IndexedGraph graph;
    private final Routes routes;
    private final int[] receiverAt;
    private final double longestAllowed;
    /** By server and node. A node of the tree keeps just one path, without links. */
    private final @Nullable Offshoot[][] kept;

    private final PriorityQueue<Offshoot> queue = new PriorityQueue<>();

    BoundedGrowth(IndexedProblem problem) {
        GraftableTrees.requireSmallEnough(problem);
        this.problem = problem;
        graph = problem.graph();
        routes = new Routes(problem);
        receiverAt = problem.receiversByNode();
        longestAllowed = IntStream.range(0, problem.receiverCount())
                .mapToDouble(problem::allowedDelay)
                .max()
                .orElse(0);
        kept = new Offshoot[problem.serverCount()][graph.nodeCount()];
    }

    Routes grow() {
        for (int server = 0; server < kept.length; server++) {
            plant(server, problem.serverNodes()[server], 0);
        }
        try (Progress progress = Progress.start("Growing trees", problem.receiverCount())) {
            for (int waiting = problem.receiverCount(); waiting > 0 && !queue.isEmpty(); ) {
                Progress.checkInterrupt();
                Offshoot path = queue.remove();
                if (path.dropped || !routes.hasRoom(path.server)) {
                    continue;
                }
                int receiver = receiverAt[path.node];
                if (receiver < 0 || routes.has(receiver) || path.delay > problem.allowedDelay(receiver)) {
                    extend(path);
                } else if (isStale(path)) {
                    replaceStaleAround(path.server, path.node);
                } else {
                    serve(receiver, path);
                    waiting--;
                    progress.advance(1);
                }
            }
        }
        return routes;
    }

    private void serve(int receiver, Offshoot path) {
        Int2IntMap parentLink = new Int2IntOpenHashMap();
        plant(path.server, path.node, path.delay);
        for (Offshoot at = path; at.before != null; at = at.before) {
            parentLink.put(at.node, at.link);
            if (at.before.before != null) {
                plant(at.server, at.before.node, at.before.delay);
            }
        }
        routes.follow(receiver, path.server, parentLink);
    }

    private void plant(int server, int node, double delay) {
        for (Offshoot old = kept[server][node]; old != null; old = old.rival) {
            old.dropped = true;
        }
        Offshoot root = new Offshoot(server, node, -1, 0, delay, null);
        kept[server][node] = root;
        queue.add(root);
    }

    private void extend(Offshoot path) {
        for (int arc = graph.firstArc(path.node); arc < graph.firstArc(path.node + 1); arc++) {
            offer(path, graph.link(arc), graph.head(arc));
        }
    }

    private void offer(Offshoot path, int link, int node) {
        double cost = path.cost + graph.cost(link);
        double delay = path.delay + graph.delay(link);
        if (delay > longestAllowed) {
            return;
        }
        int rivals = 0;
        for (Offshoot old = kept[path.server][node]; old != null; old = old.rival) {
            if (old.before == null || (old.cost <= cost && (old.delay <= delay || ++rivals == MAX_PATHS))) {
                return;
            }
        }
        for (Offshoot old = kept[path.server][node]; old != null; old = old.rival) {
            old.dropped = old.cost >= cost && old.delay >= delay;
        }
        Offshoot longer = new Offshoot(path.server, node, link, cost, delay, path);
        longer.rival = withoutDropped(kept[path.server][node]);
        kept[path.server][node] = longer;
        queue.add(longer);
    }

    private static @Nullable Offshoot withoutDropped(@Nullable Offshoot first) {
        if (first == null) {
            return null;
        }
        first.rival = withoutDropped(first.rival);
        return first.dropped ? first.rival : first;
    }

    private boolean isStale(Offshoot path) {
        for (Offshoot at = path; at.before != null; at = at.before) {
            if (routes.contains(at.server, at.node)) {
                return true;
            }
        }
        return false;
    }

    /** Drops the stale paths at a node and at all that adjoin such nodes, and offers them their neighbours' anew. */
    private void replaceStaleAround(int server, int start) {
        IntSet bereft = new IntLinkedOpenHashSet();
        Deque<Integer> toCheck = new ArrayDeque<>(List.of(start));
        while (!toCheck.isEmpty()) {
            int node = toCheck.remove();
            if (!bereft.contains(node) && dropStale(server, node)) {
                bereft.add(node);
                arcs(node).map(graph::head).forEach(toCheck::add);
            }
        }
        bereft.forEach(node -> arcs(node).forEach(arc -> {
            for (Offshoot path = kept[server][graph.head(arc)]; path != null; path = path.rival) {
                offer(path, graph.link(arc), node);
            }
        }));
    }

    private boolean dropStale(int server, int node) {
        boolean any = false;
        for (Offshoot path = kept[server][node]; path != null; path = path.rival) {
            path.dropped = isStale(path);
            any |= path.dropped;
        }
        kept[server][node] = withoutDropped(kept[server][node]);
        return any;
    }

    private IntStream arcs(int node) {
        return IntStream.range(graph.firstArc(node), graph.firstArc(node + 1));
    }
}
