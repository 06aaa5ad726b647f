package multicastlab.dynamic;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.network.Text;

/** The links that would connect a joining receiver to one server's tree. An {@link Arrival} makes them. */
public final class Graft {
    private final Arrival arrival;
    private final IndexedSession indexed;
    private final int server;
    private final int treeNode;
    private final List<Integer> linksFromReceiver;
    private final LiveTrees trees;
    private final double treeDepth;

    Graft(Arrival arrival, LiveTrees trees, int server, int treeNode, List<Integer> linksFromReceiver) {
        this.arrival = arrival;
        this.trees = trees;
        this.server = server;
        this.treeNode = treeNode;
        this.linksFromReceiver = linksFromReceiver;
        indexed = trees.session();
        treeDepth = trees.depth(server, treeNode);
    }

    /** The server whose tree the receiver would join. */
    public String server() {
        return arrival.session().servers().get(server);
    }

    /** The nodes from the one in the tree to the receiver. */
    public List<String> nodes() {
        List<String> nodes = new ArrayList<>(List.of(indexed.graph().name(treeNode)));
        int node = treeNode;
        for (int i = linksFromReceiver.size() - 1; i >= 0; i--) {
            node = indexed.across(linksFromReceiver.get(i), node);
            nodes.add(indexed.graph().name(node));
        }
        return List.copyOf(nodes);
    }

    /** What the new links add to the tree cost. */
    public double cost() {
        return linksFromReceiver.stream().mapToDouble(indexed.graph()::cost).sum();
    }

    /** What it costs once to graft the new links. */
    public double graftCost() {
        return linksFromReceiver.stream()
                .mapToDouble(indexed.graph()::graftCost)
                .sum();
    }

    /** The cost of the receiver's whole path from the server, through the tree and then the graft. */
    public double pathCost() {
        return treeDepth + cost();
    }

    /** The delay of the receiver's whole path from the server, to hold against its bound while the rule decides. */
    public double pathDelay() {
        return trees.delay(server, treeNode)
                + linksFromReceiver.stream().mapToDouble(indexed.graph()::delay).sum();
    }

    @SuppressWarnings("ReferenceEquality") // Each arrival happens once.
    boolean answers(Arrival asked) {
        return arrival == asked;
    }

    void add(int receiver) {
        Iterator<Integer> links = linksFromReceiver.iterator();
        trees.add(receiver, server, node -> links.next());
    }

    @Override
    public String toString() {
        return "A graft of cost " + Text.number(cost()) + " to " + server() + ": " + String.join(" → ", nodes());
    }
}
