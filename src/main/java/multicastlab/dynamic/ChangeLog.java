package multicastlab.dynamic;

import java.util.Arrays;
import multicastlab.network.IndexedGraph;

/**
 * What one event has changed. A link that a tree loses and gains again within the event costs nothing, because the
 * transition cost compares only the trees before and after it (paper §4).
 */
final class ChangeLog {
    private final IndexedGraph graph;
    private final int servers;
    private final boolean[] flipped;
    private final boolean[] counted;

    // Pairs of a link and its server, and of a receiver and the server that it had.
    private int[] links = new int[16];
    private int[] receivers = new int[16];
    private int linkEnd;
    private int receiverEnd;
    private double runningGross;

    private double gross;
    private double net;
    private int switched;

    ChangeLog(Layout layout) {
        graph = layout.graph();
        servers = layout.serverCount();
        flipped = new boolean[Math.multiplyExact(graph.linkCount(), servers)];
        counted = new boolean[layout.receiverCount()];
    }

    /** A server's tree has gained or lost a link. */
    void flipLink(int server, int link) {
        if (linkEnd == links.length) {
            links = Arrays.copyOf(links, 2 * linkEnd);
        }
        links[linkEnd++] = link;
        links[linkEnd++] = server;
        runningGross += graph.graftCost(link);
    }

    /** A receiver is about to give up this server, or NONE. */
    void noteReceiver(int receiver, int server) {
        if (receiverEnd == receivers.length) {
            receivers = Arrays.copyOf(receivers, 2 * receiverEnd);
        }
        receivers[receiverEnd++] = receiver;
        receivers[receiverEnd++] = server;
    }

    /** Ends an event: works out its totals and empties the log. */
    void settle(Trees trees) {
        // Most events add or remove just one receiver, and then nothing can cancel out.
        boolean single = receiverEnd == 2;
        gross = runningGross;
        net = single ? gross : netCost();
        switched = single ? 0 : countSwitched(trees);
        runningGross = 0;
        linkEnd = 0;
        receiverEnd = 0;
    }

    private double netCost() {
        for (int i = 0; i < linkEnd; i += 2) {
            flipped[links[i] * servers + links[i + 1]] ^= true;
        }
        double total = 0;
        for (int i = 0; i < linkEnd; i += 2) {
            int slot = links[i] * servers + links[i + 1];
            total += flipped[slot] ? graph.graftCost(links[i]) : 0;
            flipped[slot] = false;
        }
        return total;
    }

    private int countSwitched(Trees trees) {
        int count = 0;
        for (int i = 0; i < receiverEnd; i += 2) {
            int before = receivers[i + 1];
            int after = trees.serverOf(receivers[i]);
            if (!counted[receivers[i]] && before != Trees.NONE && after != Trees.NONE && before != after) {
                count++;
            }
            counted[receivers[i]] = true;
        }
        for (int i = 0; i < receiverEnd; i += 2) {
            counted[receivers[i]] = false;
        }
        return count;
    }

    /** The graft cost of the links by which the last event changed the trees. */
    double net() {
        return net;
    }

    /** The same if every graft and every prune counted, even those that were undone. */
    double gross() {
        return gross;
    }

    /** How many receivers the last event took from one server to another. */
    int switched() {
        return switched;
    }
}
