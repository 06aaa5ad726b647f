package multicastlab.dynamic;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import multicastlab.network.Text;

/** The links that would connect a joining receiver to one server's tree. An {@link Arrival} makes them. */
public final class Graft {
    private final Arrival arrival;
    private final Layout layout;
    private final int server;
    private final int treeNode;
    private final List<Integer> linksFromReceiver;
    private final double treeDepth;

    Graft(Arrival arrival, Layout layout, int server, int treeNode, List<Integer> linksFromReceiver, double treeDepth) {
        this.arrival = arrival;
        this.layout = layout;
        this.server = server;
        this.treeNode = treeNode;
        this.linksFromReceiver = linksFromReceiver;
        this.treeDepth = treeDepth;
    }

    /** The server whose tree the receiver would join. */
    public String server() {
        return layout.session().servers().get(server);
    }

    /** The nodes from the one in the tree to the receiver. */
    public List<String> nodes() {
        List<String> nodes = new ArrayList<>(List.of(layout.graph().name(treeNode)));
        int node = treeNode;
        for (int i = linksFromReceiver.size() - 1; i >= 0; i--) {
            node = layout.across(linksFromReceiver.get(i), node);
            nodes.add(layout.graph().name(node));
        }
        return List.copyOf(nodes);
    }

    /** What the new links add to the tree cost. */
    public double cost() {
        return linksFromReceiver.stream().mapToDouble(layout.graph()::cost).sum();
    }

    /** What it costs once to graft the new links. */
    public double graftCost() {
        return linksFromReceiver.stream().mapToDouble(layout.graph()::graftCost).sum();
    }

    /** The cost of the receiver's whole path from the server, through the tree and then the graft. */
    public double pathCost() {
        return treeDepth + cost();
    }

    @SuppressWarnings("ReferenceEquality") // Each arrival happens once.
    boolean answers(Arrival asked) {
        return arrival == asked;
    }

    void addTo(Trees trees, int receiver) {
        Iterator<Integer> links = linksFromReceiver.iterator();
        trees.add(receiver, server, node -> links.next());
    }

    @Override
    public String toString() {
        return "A graft of cost " + Text.number(cost()) + " to " + server() + ": " + String.join(" → ", nodes());
    }
}
