package multicastlab.dynamic.internal.trees;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import multicastlab.dynamic.internal.paths.IndexedSession;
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

    /** Each link that a tree gained or lost, as its slot: link × servers + server. */
    private final IntArrayList slots = new IntArrayList();

    private final IntArrayList receivers = new IntArrayList();
    private final IntArrayList formerServers = new IntArrayList();
    private double runningGross;

    // The totals of the last event that was settled.
    double gross;
    double net;
    int switched;

    ChangeLog(IndexedSession session) {
        graph = session.graph();
        servers = session.serverCount();
        flipped = new boolean[Math.multiplyExact(graph.linkCount(), servers)];
        counted = new boolean[session.receiverCount()];
    }

    /** A server's tree has gained or lost a link. */
    void flipLink(int server, int link) {
        slots.add(link * servers + server);
        runningGross += graph.graftCost(link);
    }

    /** A receiver is about to give up this server, or NONE. */
    void noteReceiver(int receiver, int server) {
        receivers.add(receiver);
        formerServers.add(server);
    }

    /** Ends an event: works out its totals and empties the log. */
    void settle(int[] serverOf) {
        // Most events add or remove just one receiver, and then nothing can cancel out.
        boolean single = receivers.size() == 1;
        gross = runningGross;
        net = single ? gross : netCost();
        switched = single ? 0 : countSwitched(serverOf);
        runningGross = 0;
        slots.clear();
        receivers.clear();
        formerServers.clear();
    }

    private double netCost() {
        for (int i = 0; i < slots.size(); i++) {
            flipped[slots.getInt(i)] ^= true;
        }
        double total = 0;
        for (int i = 0; i < slots.size(); i++) {
            int slot = slots.getInt(i);
            total += flipped[slot] ? graph.graftCost(slot / servers) : 0;
            flipped[slot] = false;
        }
        return total;
    }

    private int countSwitched(int[] serverOf) {
        int count = 0;
        for (int i = 0; i < receivers.size(); i++) {
            int receiver = receivers.getInt(i);
            int before = formerServers.getInt(i);
            if (!counted[receiver] && before != NONE && serverOf[receiver] != NONE && before != serverOf[receiver]) {
                count++;
            }
            counted[receiver] = true;
        }
        for (int i = 0; i < receivers.size(); i++) {
            counted[receivers.getInt(i)] = false;
        }
        return count;
    }
}
