package multicastlab.dynamic.internal.trees;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.network.ShortestPaths;

/**
 * Joins a receiver along the fastest path towards a server, up to the first node of that tree from which it is in time.
 * Tree nodes that it passes on the way were fed too slowly, and now hang on this path. That shortens the delay of
 * everyone below them, so no member loses its bound or its server.
 */
final class DelayRepair {
    private final Router router;
    private final LiveTrees trees;
    private final IndexedSession session;
    private final int[] branch;

    DelayRepair(Router router) {
        this.router = router;
        trees = router.trees;
        session = router.session;
        branch = new int[session.graph().nodeCount()];
    }

    void join(int receiver, int server) {
        ShortestPaths fastest = session.fastestRoutes(server);
        Int2IntMap linkUp = new Int2IntOpenHashMap();
        IntSet moved = new IntLinkedOpenHashSet();
        IntSet kept = new IntLinkedOpenHashSet();
        int node = session.receiverNode(receiver);
        double delayBelow = 0;
        while (node != session.serverNode(server) && !isInTimeFrom(node, delayBelow, receiver, server)) {
            int size = trees.holds(server, node) ? trees.subtree(server, node, branch) : 0;
            for (int i = 0; i < size; i++) {
                linkUp.putIfAbsent(branch[i], trees.linkUp(server, branch[i]));
                moved.add(trees.memberAt(server, branch[i]));
                if (trees.keeps(server, branch[i])) {
                    kept.add(branch[i]);
                }
            }
            linkUp.put(node, fastest.parentLink(node));
            delayBelow += session.graph().delay(fastest.parentLink(node));
            node = fastest.parent(node);
        }
        // Detaching the others may prune the node that was found, so its path is noted too.
        while (node != session.serverNode(server)) {
            linkUp.put(node, trees.linkUp(server, node));
            node = trees.parent(server, node);
        }
        moved.remove(NONE);
        moved.intStream().forEach(router::detach);
        kept.intStream().forEach(end -> trees.release(server, end));
        router.attach(receiver, server, linkUp);
        kept.intStream().forEach(end -> trees.keep(server, end, linkUp));
        moved.intStream().forEach(member -> router.attach(member, server, linkUp));
    }

    private boolean isInTimeFrom(int node, double delayBelow, int receiver, int server) {
        return trees.holds(server, node)
                && session.limits().allowsDelay(receiver, trees.delay(server, node) + delayBelow);
    }
}
