package multicastlab.dynamic.internal.costaware;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.function.IntUnaryOperator;
import multicastlab.dynamic.internal.paper.PaperRule;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;
import multicastlab.network.ShortestPaths;

/**
 * A cap on the cost along a tree to a node, as a multiple of the shortest path from the nearest server.
 *
 * <p>It binds every node of the trees, not just the members. Then a newcomer can always join within it: the shortest
 * path from its nearest server adds as much to the shortest distance as to the path, from wherever it meets a tree.
 */
final class StretchCap {
    private final IndexedSession session;
    private final double maxStretch;

    StretchCap(IndexedSession session, double maxStretch) {
        this.session = session;
        this.maxStretch = maxStretch;
    }

    boolean isOn() {
        return Double.isFinite(maxStretch);
    }

    boolean allows(int node, double depth) {
        if (!isOn()) {
            return true;
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (int server = 0; server < session.serverCount(); server++) {
            shortest = Math.min(shortest, session.routes(server).distance(node));
        }
        return ShortestPaths.compareLengths(depth, maxStretch * shortest) <= 0;
    }

    /** The links of the graft that is always within the cap. */
    IntUnaryOperator safeLinks(int receiver) {
        return session.routeLinks(session.nearestServer(receiver));
    }

    /** The tree node at which that graft ends. */
    int safeEnd(LiveTrees trees, int receiver) {
        IntUnaryOperator links = safeLinks(receiver);
        int node = session.receiverNode(receiver);
        while (!trees.inAnyTree(node)) {
            node = session.across(links.applyAsInt(node), node);
        }
        return node;
    }

    /** One of the paper's rules that draws nothing, with the safe graft in place of any that would break the cap. */
    Router imposedOn(LiveTrees liveTrees, PaperRule rule) {
        Router free = rule.on(liveTrees, choices -> 0);
        return !isOn()
                ? free
                : new Router(liveTrees) {
                    @Override
                    public void join(int receiver) {
                        free.join(receiver);
                        if (!allowsPathOf(trees, receiver)) {
                            detach(receiver);
                            trees.add(receiver, trees.holder(safeEnd(trees, receiver)), safeLinks(receiver));
                        }
                    }
                };
    }

    private boolean allowsPathOf(LiveTrees trees, int member) {
        int server = trees.serverOf(member);
        int node = session.receiverNode(member);
        while (allows(node, trees.depth(server, node))) {
            if (trees.linkUp(server, node) == NONE) {
                return true;
            }
            node = trees.parent(server, node);
        }
        return false;
    }
}
