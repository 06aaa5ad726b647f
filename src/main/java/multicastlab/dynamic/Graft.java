package multicastlab.dynamic;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.trees.Branches;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.network.Text;

/**
 * The links that would connect a joining receiver, or a branch, to one server's tree. An {@link Arrival} makes them,
 * and so do a rule's {@link Trees}.
 */
public final class Graft {
    private final Session session;
    private final Object occasion;
    private final IndexedSession indexed;
    private final Branches.Feed feed;
    private final LiveTrees trees;
    private final double treeDepth;

    /** The occasion stands for the trees as they are now, in which alone the graft can be made. */
    Graft(Session session, Object occasion, LiveTrees trees, Branches.Feed feed) {
        this.session = session;
        this.occasion = occasion;
        this.trees = trees;
        this.feed = feed;
        indexed = trees.session();
        treeDepth = trees.depth(feed.server(), feed.treeNode());
    }

    /** The server whose tree the receiver or the branch would join. */
    public String server() {
        return session.servers().get(feed.server());
    }

    /** The nodes from the one in the tree to the receiver, or to the branch. */
    public List<String> nodes() {
        List<String> nodes = new ArrayList<>(List.of(indexed.graph().name(feed.treeNode())));
        int node = feed.treeNode();
        for (int i = feed.links().size() - 1; i >= 0; i--) {
            node = indexed.across(feed.links().get(i), node);
            nodes.add(indexed.graph().name(node));
        }
        return List.copyOf(nodes);
    }

    /** What the new links add to the tree cost. */
    public double cost() {
        return feed.links().stream().mapToDouble(indexed.graph()::cost).sum();
    }

    /** What it costs once to graft the new links. */
    public double graftCost() {
        return feed.links().stream().mapToDouble(indexed.graph()::graftCost).sum();
    }

    /** The cost of the receiver's whole path from the server, through the tree and then the graft. */
    public double pathCost() {
        return treeDepth + cost();
    }

    /** The delay of the receiver's whole path from the server, to hold against its bound while the rule decides. */
    public double pathDelay() {
        return trees.delay(feed.server(), feed.treeNode())
                + feed.links().stream().mapToDouble(indexed.graph()::delay).sum();
    }

    @SuppressWarnings("ReferenceEquality") // Each occasion happens once.
    boolean answers(Object asked) {
        return occasion == asked;
    }

    Branches.Feed feed() {
        return feed;
    }

    void add(int receiver) {
        Iterator<Integer> links = feed.links().iterator();
        trees.add(receiver, feed.server(), node -> links.next());
    }

    @Override
    public String toString() {
        return "A graft of cost " + Text.number(cost()) + " to " + server() + ": " + String.join(" → ", nodes());
    }
}
