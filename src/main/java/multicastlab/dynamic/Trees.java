package multicastlab.dynamic;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import multicastlab.network.Forest;
import multicastlab.network.ForestBuilder;
import multicastlab.network.IndexedGraph;

/**
 * The servers' trees as they grow and shrink. They change only when a receiver is added with its path or removed with
 * the links that it alone uses, so no rule can leave a spare link or a receiver without a server. Trees may overlap.
 *
 * <p>Servers and receivers are numbered as in the session. A change takes time only for the links that it touches.
 */
final class Trees {
    static final int NONE = -1;
    private static final int OUTSIDE = -2;

    /** A running sum that has fallen to this share of its peak has lost four digits, and is added up afresh. */
    private static final double WORN = 1e-4;

    private final Layout layout;
    private final IndexedGraph graph;
    private final int servers;
    private final ChangeLog changes;
    private final RunningMaximum longestPath;

    // One slot for each node in each tree. A node's slots are neighbours, so that holder() reads one cache line.
    private final int[] linkUp;
    private final int[] dependants;
    private final double[] depth;

    private final int[] holders;
    private final int[] serverOf;
    private final int[] load;
    private final int[] freshNodes;
    private int members;
    private double cost;
    private double pathSum;
    private double peakCost;
    private double peakPathSum;

    Trees(Layout layout) {
        this.layout = layout;
        graph = layout.graph();
        servers = layout.serverCount();
        changes = new ChangeLog(layout);
        longestPath = new RunningMaximum(layout.receiverCount());
        linkUp = new int[Math.multiplyExact(graph.nodeCount(), servers)];
        Arrays.fill(linkUp, OUTSIDE);
        dependants = new int[linkUp.length];
        depth = new double[linkUp.length];
        holders = new int[graph.nodeCount()];
        serverOf = new int[layout.receiverCount()];
        Arrays.fill(serverOf, NONE);
        load = new int[servers];
        freshNodes = new int[graph.nodeCount()];
        for (int server = 0; server < servers; server++) {
            linkUp[slot(server, layout.serverNode(server))] = NONE;
            holders[layout.serverNode(server)]++;
        }
    }

    /** Joins an absent receiver to a server, following each node's link from the receiver until the tree is met. */
    void add(int receiver, int server, IntUnaryOperator linkTowardsTree) {
        int fresh = 0;
        int node = layout.receiverNode(receiver);
        while (!holds(server, node)) {
            int link = linkTowardsTree.applyAsInt(node);
            linkUp[slot(server, node)] = link;
            freshNodes[fresh++] = node;
            node = layout.across(link, node);
        }
        int above = slot(server, node);
        while (fresh > 0) {
            node = freshNodes[--fresh];
            int slot = slot(server, node);
            double length = graph.cost(linkUp[slot]);
            dependants[above]++;
            depth[slot] = depth[above] + length;
            holders[node]++;
            cost += length;
            changes.flipLink(server, linkUp[slot]);
            above = slot;
        }
        dependants[above]++;
        changes.noteReceiver(receiver, NONE);
        serverOf[receiver] = server;
        load[server]++;
        members++;
        pathSum += depth[above];
        longestPath.set(receiver, depth[above]);
    }

    /** Removes a member and prunes its path. Returns the first node that survives, going up from it. */
    int remove(int receiver) {
        int server = serverOf[receiver];
        int node = layout.receiverNode(receiver);
        int slot = slot(server, node);
        peakCost = cost > peakCost ? cost : peakCost;
        peakPathSum = pathSum > peakPathSum ? pathSum : peakPathSum;
        pathSum -= depth[slot];
        longestPath.set(receiver, 0);
        changes.noteReceiver(receiver, server);
        serverOf[receiver] = NONE;
        load[server]--;
        while (--dependants[slot] == 0 && linkUp[slot] != NONE) {
            int link = linkUp[slot];
            linkUp[slot] = OUTSIDE;
            holders[node]--;
            cost -= graph.cost(link);
            changes.flipLink(server, link);
            node = layout.across(link, node);
            slot = slot(server, node);
        }
        if (--members == 0 || cost < WORN * peakCost || pathSum < WORN * peakPathSum) {
            sumAfresh();
        }
        return node;
    }

    private void sumAfresh() {
        cost = 0;
        pathSum = 0;
        for (int server = 0; server < servers; server++) {
            int size = subtree(server, layout.serverNode(server), freshNodes);
            for (int i = 1; i < size; i++) {
                int node = freshNodes[i];
                cost += graph.cost(linkUp(server, node));
                pathSum += memberAt(server, node) == NONE ? 0 : depth(server, node);
            }
        }
        peakCost = cost;
        peakPathSum = pathSum;
    }

    /** Lists the nodes of a tree at and below one of them, each after its parent. Returns how many there are. */
    int subtree(int server, int top, int[] into) {
        int count = 0;
        into[count++] = top;
        for (int next = 0; next < count; next++) {
            int node = into[next];
            int children = dependants(server, node) - (memberAt(server, node) == NONE ? 0 : 1);
            for (int arc = graph.firstArc(node); children > 0; arc++) {
                if (linkUp(server, graph.head(arc)) == graph.link(arc)) {
                    into[count++] = graph.head(arc);
                    children--;
                }
            }
        }
        return count;
    }

    private int slot(int server, int node) {
        return node * servers + server;
    }

    Layout layout() {
        return layout;
    }

    ChangeLog changes() {
        return changes;
    }

    /** Whether a node is in a server's tree. A server is always in its own. */
    boolean holds(int server, int node) {
        return linkUp[slot(server, node)] != OUTSIDE;
    }

    boolean inAnyTree(int node) {
        return holders[node] > 0;
    }

    /** The first server whose tree holds a node that is in some tree. */
    int holder(int node) {
        int server = 0;
        while (!holds(server, node)) {
            server++;
        }
        return server;
    }

    /** The link from a node towards the server; negative for the server and for a node outside its tree. */
    int linkUp(int server, int node) {
        return linkUp[slot(server, node)];
    }

    int parent(int server, int node) {
        return layout.across(linkUp(server, node), node);
    }

    /** A node's children in a tree, plus one if it is a member of that tree itself. */
    int dependants(int server, int node) {
        return dependants[slot(server, node)];
    }

    /** The cost along the tree from the server. */
    double depth(int server, int node) {
        return depth[slot(server, node)];
    }

    /** The receiver on a node if it takes this server, or else NONE. */
    int memberAt(int server, int node) {
        int receiver = layout.receiverAt(node);
        return receiver != NONE && serverOf[receiver] == server ? receiver : NONE;
    }

    /** A receiver's server, or NONE while it is away. */
    int serverOf(int receiver) {
        return serverOf[receiver];
    }

    int load(int server) {
        return load[server];
    }

    int members() {
        return members;
    }

    double cost() {
        return cost;
    }

    double pathSum() {
        return pathSum;
    }

    double longestPath() {
        return longestPath.get();
    }

    Forest forest() {
        Session session = layout.session();
        ForestBuilder forest = Forest.builder(session.network(), session.servers());
        for (int receiver = 0; receiver < serverOf.length; receiver++) {
            int server = serverOf[receiver];
            if (server != NONE) {
                forest.serve(layout.receiverNode(receiver), layout.serverNode(server), node -> parent(server, node));
            }
        }
        return forest.build();
    }
}
