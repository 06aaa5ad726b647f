package multicastlab.dynamic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import multicastlab.network.Forest;
import org.jspecify.annotations.Nullable;

/**
 * A session in progress under one strategy: the engine beneath simulation and exact evaluation. It starts empty.
 * Unlike the library's values it is mutable, and for one thread. Servers and receivers are numbered from 0 as in the
 * session.
 */
public final class LiveSession {
    private final Router router;
    private final Trees trees;

    LiveSession(Router router) {
        this.router = router;
        trees = router.trees;
    }

    /** One event: an absent receiver joins, or a present one leaves. */
    public void toggle(int receiver) {
        if (isPresent(receiver)) {
            router.leave(receiver);
        } else {
            router.join(receiver);
        }
        trees.changes().settle(trees);
    }

    /** Whether a receiver is in the session now. */
    public boolean isPresent(int receiver) {
        return trees.serverOf(
                        Numbering.checked("receiver", receiver, trees.layout().receiverCount()))
                != Trees.NONE;
    }

    /** The number of receivers that are present. */
    public int members() {
        return trees.members();
    }

    /** The number of receivers that take a server. */
    public int load(int server) {
        return trees.load(Numbering.checked("server", server, trees.layout().serverCount()));
    }

    /** What the trees cost per unit time. */
    public double treeCost() {
        return trees.cost();
    }

    /** The members' mean cost along the tree from their servers; 0 without members. */
    public double meanPath() {
        return trees.pathSum() / Math.max(1, trees.members());
    }

    /** The greatest cost along the tree from a server to one of its members; 0 without members. */
    public double longestPath() {
        return trees.longestPath();
    }

    /** The graft and prune cost of the last event. */
    public double transitionCost() {
        return trees.changes().net();
    }

    /** The graft and prune cost of the last event, counting also the links that it pruned and then grafted again. */
    public double grossTransitionCost() {
        return trees.changes().gross();
    }

    /** How many receivers the last event moved to another server. */
    public int switched() {
        return trees.changes().switched();
    }

    /** A copy of the trees. */
    public Forest forest() {
        return trees.forest();
    }

    /** The trees in a compact form. Two snapshots of a session are equal when the trees and their members are. */
    public Snapshot snapshot() {
        Layout layout = trees.layout();
        IntStream.Builder code = IntStream.builder();
        BitSet written = new BitSet();
        for (int receiver = 0; receiver < layout.receiverCount(); receiver++) {
            int server = trees.serverOf(receiver);
            code.add(server);
            int node = layout.receiverNode(receiver);
            while (server != Trees.NONE
                    && node != layout.serverNode(server)
                    && !written.get(node * layout.serverCount() + server)) {
                written.set(node * layout.serverCount() + server);
                code.add(trees.linkUp(server, node));
                node = trees.parent(server, node);
            }
        }
        return new Snapshot(layout.session(), code.build().toArray());
    }

    /** Goes back to a snapshot of this session. */
    public void restore(Snapshot snapshot) {
        if (!snapshot.session.isNumberedLike(trees.layout().session())) {
            throw new IllegalArgumentException("The snapshot is of a session with other links, servers or receivers."
                    + " Restore it in the session from which it was taken.");
        }
        int receivers = trees.layout().receiverCount();
        for (int receiver = 0; receiver < receivers; receiver++) {
            if (isPresent(receiver)) {
                trees.remove(receiver);
            }
        }
        PrimitiveIterator.OfInt code = Arrays.stream(snapshot.code).iterator();
        for (int receiver = 0; receiver < receivers; receiver++) {
            int server = code.nextInt();
            if (server != Trees.NONE) {
                trees.add(receiver, server, node -> code.nextInt());
            }
        }
        router.recount();
        trees.changes().settle(trees);
    }

    /** A state of a {@link LiveSession}, to compare or to go back to. */
    public static final class Snapshot {
        private final Session session;

        /** For each receiver its server, then the links of its path that no earlier receiver has listed. */
        private final int[] code;

        private Snapshot(Session session, int[] code) {
            this.session = session;
            this.code = code;
        }

        /** The number of integers that it holds. */
        public int size() {
            return code.length;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Snapshot snapshot && Arrays.equals(code, snapshot.code);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(code);
        }
    }
}
