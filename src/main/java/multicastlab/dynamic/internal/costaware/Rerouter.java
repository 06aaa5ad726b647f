package multicastlab.dynamic.internal.costaware;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.trees.LiveTrees;
import org.jspecify.annotations.Nullable;

/**
 * Improves trees by exchanges. A shortcut between two tree nodes closes a cycle, if all servers are seen as one node.
 * Cutting the cycle elsewhere hangs a branch on the shortcut, and changes the flow only on the cycle's links.
 */
final class Rerouter {
    /** A gain smaller than this share of the prices at stake is rounding. */
    private static final double NOISE = 1e-9;

    /** Longer cycles are passed over: pricing one takes quadratic time, and the trees of a huge network are deep. */
    private static final int MAX_SIDE = 40;

    /** The branch below {@code top} is to hang from its node {@code from}, over the links, on the node {@code to}. */
    private record Move(int top, int from, int to, List<Integer> links, double gain) {}

    /** One side of the cycle: the nodes from a shortcut's end upwards, each standing for the link above it. */
    private final class Side {
        /** The entry after the last is the node at which the climb stopped. */
        private final int[] nodes = new int[MAX_SIDE + 1];

        private int count;
        private int server;

        void climbFrom(int end, boolean untilFirstSide) {
            server = trees.holder(end);
            count = 0;
            nodes[0] = end;
            while (count < MAX_SIDE && !endsAtServer() && !(untilFirstSide && isOnFirstSide(nodes[count]))) {
                nodes[count + 1] = trees.parent(server, nodes[count]);
                count++;
            }
        }

        boolean endsAtServer() {
            return nodes[count] == session.serverNode(server);
        }

        /** The price of this side's links, once their flows have changed by so much. A flow may turn round. */
        double price(long change) {
            double total = 0;
            for (int i = 0; i < count; i++) {
                total += holding(trees.linkUp(server, nodes[i]), Math.abs(flows.above(nodes[i]) + change));
            }
            return total;
        }
    }

    private final Flows flows;
    private final LiveTrees trees;
    private final IndexedSession session;
    private final LinkPrices prices;
    private final StretchCap cap;
    private final Shortcuts shortcuts;
    private final Side one;
    private final Side other;
    private final int[] branch;
    private final int[] linkOn;
    private final double[] newDepth;
    private final int[] placeOnFirstSide;
    private @Nullable Move best;

    Rerouter(Flows flows, LinkPrices prices, StretchCap cap, Shortcuts shortcuts) {
        this.cap = cap;
        this.flows = flows;
        this.prices = prices;
        this.shortcuts = shortcuts;
        trees = flows.trees();
        session = trees.session();
        one = new Side();
        other = new Side();
        branch = new int[session.graph().nodeCount()];
        linkOn = new int[branch.length];
        newDepth = new double[branch.length];
        placeOnFirstSide = new int[branch.length];
    }

    /** Makes the best exchange near a tree node, if one gains. */
    boolean improveNear(int node) {
        best = null;
        shortcuts.near(node, this::consider);
        if (best == null) {
            return false;
        }
        apply(best);
        return true;
    }

    private void consider(int from, int to, int[] links, int count) {
        one.climbFrom(from, false);
        for (int i = 0; i <= one.count; i++) {
            placeOnFirstSide[one.nodes[i]] = i;
        }
        other.climbFrom(to, true);
        if (isOnFirstSide(other.nodes[other.count])) {
            one.count = placeOnFirstSide[other.nodes[other.count]];
        } else if (!one.endsAtServer() || !other.endsAtServer()) {
            return;
        }
        double before = one.price(0) + other.price(0);
        tryCuts(one, other, to, before, links, count);
        tryCuts(other, one, from, before, links, count);
    }

    private boolean isOnFirstSide(int node) {
        return placeOnFirstSide[node] <= one.count && one.nodes[placeOnFirstSide[node]] == node;
    }

    private void tryCuts(Side cut, Side kept, int to, double before, int[] links, int count) {
        long moved = 0;
        for (int i = 0; i < cut.count; i++) {
            int top = cut.nodes[i];
            if (flows.above(top) == moved) {
                continue; // No member or branch comes in here, so this is the same cut as the last.
            }
            moved = flows.above(top);
            double after = cut.price(-moved) + kept.price(moved);
            for (int k = 0; k < count; k++) {
                after += prices.grafting(links[k]) + holding(links[k], moved);
            }
            double rounding = NOISE * (Math.abs(before) + Math.abs(after));
            double toBeat = (best == null ? 0 : best.gain) + rounding;
            if (cut.server != kept.server && before - after > toBeat) {
                after += regrafting(cut, i);
            }
            if (before - after > toBeat) {
                Move move = new Move(top, cut.nodes[0], to, leadingFrom(cut.nodes[0], links, count), before - after);
                best = !cap.isOn() || isWithinCap(move) ? move : best;
            }
        }
    }

    private List<Integer> leadingFrom(int end, int[] links, int count) {
        boolean forwards =
                session.graph().from(links[0]) == end || session.graph().to(links[0]) == end;
        return IntStream.range(0, count)
                .mapToObj(i -> links[forwards ? i : count - 1 - i])
                .toList();
    }

    /** A branch that changes server is pruned from one tree and grafted on another, link by link. */
    private double regrafting(Side cut, int top) {
        double total = 0;
        int size = trees.subtree(cut.server, cut.nodes[top], branch);
        for (int i = 1; i < size; i++) {
            total += prices.grafting(trees.linkUp(cut.server, branch[i]));
        }
        return total;
    }

    private double holding(int link, long flow) {
        return flow == 0 ? 0 : prices.holding(link, flows.amount(flow));
    }

    private boolean isWithinCap(Move move) {
        int size = layOut(move);
        int oldServer = trees.holder(move.top);
        int node = move.to;
        newDepth[node] = trees.depth(trees.holder(node), node);
        boolean allowed = true;
        // Each node is reached after its new parent: along the shortcut, up to the top, and then down the branch.
        for (int i = move.links.size() - 1; i >= 0; i--) {
            node = session.across(move.links.get(i), node);
            allowed &= deepen(node);
        }
        while (node != move.top) {
            node = trees.parent(oldServer, node);
            allowed &= deepen(node);
        }
        for (int i = 0; i < size && allowed; i++) {
            allowed = deepen(branch[i]);
        }
        return allowed;
    }

    /** Works out a node's depth after the move from its new parent's, and tells whether the cap allows it. */
    private boolean deepen(int node) {
        newDepth[node] =
                newDepth[session.across(linkOn[node], node)] + session.graph().cost(linkOn[node]);
        return cap.allows(node, newDepth[node]);
    }

    /** Lists the branch, and gives its nodes and the shortcut's their links after the move. Returns its size. */
    private int layOut(Move move) {
        int oldServer = trees.holder(move.top);
        int size = trees.subtree(oldServer, move.top, branch);
        for (int i = 0; i < size; i++) {
            linkOn[branch[i]] = trees.linkUp(oldServer, branch[i]);
        }
        for (int node = move.from; node != move.top; node = trees.parent(oldServer, node)) {
            linkOn[trees.parent(oldServer, node)] = trees.linkUp(oldServer, node);
        }
        int along = move.from;
        for (int link : move.links) {
            linkOn[along] = link;
            along = session.across(link, along);
        }
        return size;
    }

    private void apply(Move move) {
        int oldServer = trees.holder(move.top);
        int newServer = trees.holder(move.to);
        int size = layOut(move);
        // Detaching the branch may prune the node that it is to hang on, so that node's path is noted too.
        for (int node = move.to; node != session.serverNode(newServer); node = trees.parent(newServer, node)) {
            linkOn[node] = trees.linkUp(newServer, node);
        }
        int[] members = Arrays.stream(branch, 0, size)
                .map(node -> trees.memberAt(oldServer, node))
                .filter(member -> member != NONE)
                .toArray();
        Arrays.stream(members).forEach(flows::remove);
        Arrays.stream(members).forEach(member -> flows.add(member, newServer, node -> linkOn[node]));
    }
}
