package multicastlab.dynamic.internal.costaware;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.paths.SessionLimits;
import multicastlab.dynamic.internal.trees.LiveTrees;

/** Hangs a branch on a shortcut, and tells beforehand whether the cap and the session's limits allow that. */
final class BranchMover {
    /** The branch below {@code top} is to hang from its node {@code from}, over the links, on the node {@code to}. */
    record Move(int oldServer, int top, int from, List<Integer> links, int newServer, int to) {}

    private final Flows flows;
    private final LiveTrees trees;
    private final IndexedSession session;
    private final SessionLimits limits;
    private final StretchCap cap;
    private final int[] branch;
    private final int[] linkOn;
    private final double[] newLength;
    private int size;

    BranchMover(Flows flows, StretchCap cap) {
        this.flows = flows;
        this.cap = cap;
        trees = flows.trees();
        session = trees.session();
        limits = session.limits();
        branch = new int[session.graph().nodeCount()];
        linkOn = new int[branch.length];
        newLength = new double[branch.length];
    }

    /** The sum of some price over the links below a node. */
    double priceBelow(int server, int top, IntToDoubleFunction price) {
        double total = 0;
        size = trees.subtree(server, top, branch);
        for (int i = 1; i < size; i++) {
            total += price.applyAsDouble(trees.linkUp(server, branch[i]));
        }
        return total;
    }

    boolean allows(Move move) {
        if (!cap.isOn() && !limits.any()) {
            return true;
        }
        int[] members = layOut(move);
        return Arrays.stream(branch, 0, size).noneMatch(node -> trees.keeps(move.oldServer, node))
                && (move.oldServer == move.newServer || fitsNewTree(move, members.length))
                && (!cap.isOn() || isWithinCap(move))
                && (!limits.hasBounds() || isInTime(move, members));
    }

    private boolean fitsNewTree(Move move, int members) {
        return members <= limits.capacity(move.newServer) - trees.load(move.newServer)
                && Arrays.stream(branch, 0, size).noneMatch(node -> trees.holds(move.newServer, node));
    }

    private boolean isWithinCap(Move move) {
        measure(move, trees.depth(move.newServer, move.to), session.graph()::cost);
        for (int node = move.from; node != move.to; node = session.across(linkOn[node], node)) {
            if (!cap.allows(move.newServer, node, newLength[node])) {
                return false;
            }
        }
        return Arrays.stream(branch, 0, size).allMatch(node -> cap.allows(move.newServer, node, newLength[node]));
    }

    private boolean isInTime(Move move, int[] members) {
        measure(move, trees.delay(move.newServer, move.to), session.graph()::delay);
        return Arrays.stream(members)
                .allMatch(member -> session.reachesInTime(move.newServer, member)
                        && limits.allowsDelay(member, newLength[session.receiverNode(member)]));
    }

    /** Takes each node after its new parent: along the shortcut, up to the top, and then down the branch. */
    private void measure(Move move, double start, IntToDoubleFunction length) {
        int node = move.to;
        newLength[node] = start;
        for (int i = move.links.size() - 1; i >= 0; i--) {
            node = session.across(move.links.get(i), node);
            extendTo(node, length);
        }
        while (node != move.top) {
            node = trees.parent(move.oldServer, node);
            extendTo(node, length);
        }
        for (int i = 0; i < size; i++) {
            extendTo(branch[i], length);
        }
    }

    private void extendTo(int node, IntToDoubleFunction length) {
        newLength[node] = newLength[session.across(linkOn[node], node)] + length.applyAsDouble(linkOn[node]);
    }

    /** Lists the branch, and gives its nodes and the shortcut's their links after the move. Returns its members. */
    private int[] layOut(Move move) {
        size = trees.subtree(move.oldServer, move.top, branch);
        for (int i = 0; i < size; i++) {
            linkOn[branch[i]] = trees.linkUp(move.oldServer, branch[i]);
        }
        for (int node = move.from; node != move.top; node = trees.parent(move.oldServer, node)) {
            linkOn[trees.parent(move.oldServer, node)] = trees.linkUp(move.oldServer, node);
        }
        int along = move.from;
        for (int link : move.links) {
            linkOn[along] = link;
            along = session.across(link, along);
        }
        return Arrays.stream(branch, 0, size)
                .map(node -> trees.memberAt(move.oldServer, node))
                .filter(member -> member != NONE)
                .toArray();
    }

    void apply(Move move) {
        int[] members = layOut(move);
        // Detaching the branch may prune the node that it is to hang on, so that node's path is noted too.
        for (int node = move.to;
                node != session.serverNode(move.newServer);
                node = trees.parent(move.newServer, node)) {
            linkOn[node] = trees.linkUp(move.newServer, node);
        }
        Arrays.stream(members).forEach(flows::remove);
        Arrays.stream(members).forEach(member -> flows.add(member, move.newServer, node -> linkOn[node]));
    }
}
