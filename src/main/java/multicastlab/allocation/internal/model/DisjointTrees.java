package multicastlab.allocation.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;

/** Trees that share no node, one per server, held as each node's way to its server. Immutable. */
public final class DisjointTrees {
    private final int[] server;
    private final int[] parentLink;

    private DisjointTrees(IndexedProblem problem) {
        parentLink = new int[problem.graph().nodeCount()];
        server = new int[parentLink.length];
        Arrays.fill(server, -1);
        IntStream.range(0, problem.serverCount()).forEach(number -> server[problem.serverNodes()[number]] = number);
    }

    /** Each node on the shortest path from its nearest server. */
    public static DisjointTrees nearest(IndexedProblem problem, Metric metric) {
        ShortestPaths paths = ShortestPaths.from(problem.graph(), metric, problem.serverNodes());
        DisjointTrees trees = new DisjointTrees(problem);
        Arrays.setAll(trees.server, node -> paths.reaches(node) ? trees.server[paths.source(node)] : -1);
        Arrays.setAll(trees.parentLink, paths::parentLink);
        return trees;
    }

    /** Grows the trees from the servers along some links, breadth first. */
    public static DisjointTrees along(IndexedProblem problem, BitSet links) {
        IndexedGraph graph = problem.graph();
        DisjointTrees trees = new DisjointTrees(problem);
        IntArrayList queue = new IntArrayList(problem.serverNodes());
        for (int next = 0; next < queue.size(); next++) {
            int node = queue.getInt(next);
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                int child = graph.head(arc);
                if (trees.server[child] < 0 && links.get(graph.link(arc))) {
                    trees.server[child] = trees.server[node];
                    trees.parentLink[child] = graph.link(arc);
                    queue.add(child);
                }
            }
        }
        return trees;
    }

    /** The routes of a problem's receivers, all of which the trees reach. */
    public Routes routes(IndexedProblem problem) {
        Routes routes = new Routes(problem);
        for (int receiver = 0; receiver < problem.receiverCount(); receiver++) {
            routes.follow(receiver, server[problem.receiverNodes()[receiver]], this::parentLink);
        }
        return routes;
    }

    /** The number of the server whose tree holds a node, or -1. */
    public int server(int node) {
        return server[node];
    }

    /** The link from a node of a tree towards its server. */
    public int parentLink(int node) {
        return parentLink[node];
    }
}
