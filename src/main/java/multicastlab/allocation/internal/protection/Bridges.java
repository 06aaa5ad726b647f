package multicastlab.allocation.internal.protection;

import static multicastlab.allocation.internal.protection.ProtectionProblem.NONE;

import java.util.stream.IntStream;

/**
 * Finds the links whose failure cuts a node off from all servers, by one depth-first search in which the servers count
 * as one node. By Menger's theorem the maximum flow to a node is 2 or more exactly if it has no such link.
 */
final class Bridges {
    private static final int SERVERS_RANK = 0;

    private final ProtectionProblem problem;
    private final int[] rank;
    /** The lowest rank that the node's subtree reaches by a link other than the one that it was entered by. */
    private final int[] lowest;

    private final int[] enteredBy;
    private final int[] linksTried;
    private final IntStream.Builder visits = IntStream.builder();
    private int lastRank = SERVERS_RANK;

    private Bridges(ProtectionProblem problem) {
        this.problem = problem;
        rank = problem.nonePerNode();
        enteredBy = problem.nonePerNode();
        lowest = new int[problem.nodeCount];
        linksTried = new int[problem.nodeCount];
    }

    /** For each receiver the nearest link that all its routes cross, or {@code NONE}. */
    static int[] above(ProtectionProblem problem) {
        Bridges search = new Bridges(problem);
        IntStream.of(problem.sites.serverNodes()).forEach(node -> search.rank[node] = SERVERS_RANK);
        IntStream.of(problem.sites.serverNodes()).forEach(search::explore);
        int[] nearest = problem.nonePerNode();
        search.visits.build().forEachOrdered(node -> {
            int link = search.enteredBy[node];
            nearest[node] = search.lowest[node] == search.rank[node] ? link : nearest[problem.otherEnd(link, node)];
        });
        return IntStream.of(problem.sites.receiverNodes())
                .map(node -> nearest[node])
                .toArray();
    }

    private void explore(int serverNode) {
        int node = serverNode;
        while (node != serverNode || hasUntriedLink(node)) {
            node = hasUntriedLink(node) ? follow(problem.linksAt[node][linksTried[node]++], node) : retreat(node);
        }
    }

    private boolean hasUntriedLink(int node) {
        return linksTried[node] < problem.linksAt[node].length;
    }

    private int follow(int link, int node) {
        int next = problem.otherEnd(link, node);
        if (rank[next] == NONE) {
            rank[next] = ++lastRank;
            lowest[next] = lastRank;
            enteredBy[next] = link;
            visits.add(next);
            return next;
        }
        if (link != enteredBy[node]) {
            lowest[node] = Math.min(lowest[node], rank[next]);
        }
        return node;
    }

    private int retreat(int node) {
        int parent = problem.otherEnd(enteredBy[node], node);
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
        return parent;
    }
}
