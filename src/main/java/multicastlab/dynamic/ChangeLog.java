package multicastlab.dynamic;

import java.util.Arrays;
import multicastlab.network.IndexedGraph;

/**
 * What one event has changed. A link that a tree loses and gains again within the event costs nothing, because the
 * transition cost compares only the trees before and after it (paper §4).
 */
final class ChangeLog {
    private static final int UNTOUCHED = -2;

    private final IndexedGraph graph;
    private final int servers;
    private final boolean[] flipped;
    private final int[] serverBefore;
    private final int[] touchedReceivers;
    private int receiverCount;
    private int[] touchedSlots = new int[16];
    private int[] touchedLinks = new int[16];
    private int linkCount;
    private double gross;

    ChangeLog(Layout layout) {
        graph = layout.graph();
        servers = layout.serverCount();
        flipped = new boolean[Math.multiplyExact(graph.linkCount(), servers)];
        serverBefore = new int[layout.receiverCount()];
        Arrays.fill(serverBefore, UNTOUCHED);
        touchedReceivers = new int[layout.receiverCount()];
    }

    /** A server's tree has gained or lost a link. */
    void flipLink(int server, int link) {
        int slot = link * servers + server;
        flipped[slot] ^= true;
        if (linkCount == touchedSlots.length) {
            touchedSlots = Arrays.copyOf(touchedSlots, 2 * linkCount);
            touchedLinks = Arrays.copyOf(touchedLinks, 2 * linkCount);
        }
        touchedSlots[linkCount] = slot;
        touchedLinks[linkCount++] = link;
    }

    /** A receiver is about to give up this server, or NONE. */
    void noteReceiver(int receiver, int server) {
        if (serverBefore[receiver] == UNTOUCHED) {
            serverBefore[receiver] = server;
            touchedReceivers[receiverCount++] = receiver;
        }
    }

    /** The graft cost of the links that changed since the last call. */
    double settleLinks() {
        double total = 0;
        gross = 0;
        for (int i = 0; i < linkCount; i++) {
            double cost = graph.graftCost(touchedLinks[i]);
            gross += cost;
            if (flipped[touchedSlots[i]]) {
                flipped[touchedSlots[i]] = false;
                total += cost;
            }
        }
        linkCount = 0;
        return total;
    }

    /** What the links last settled would cost if every graft and every prune counted, even those that were undone. */
    double gross() {
        return gross;
    }

    /** How many receivers went from one server to another since the last call. */
    int settleReceivers(Trees trees) {
        int switched = 0;
        for (int i = 0; i < receiverCount; i++) {
            int receiver = touchedReceivers[i];
            int before = serverBefore[receiver];
            int after = trees.serverOf(receiver);
            if (before != Trees.NONE && after != Trees.NONE && before != after) {
                switched++;
            }
            serverBefore[receiver] = UNTOUCHED;
        }
        receiverCount = 0;
        return switched;
    }
}
