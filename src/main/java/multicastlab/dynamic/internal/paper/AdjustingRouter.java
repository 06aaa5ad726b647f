package multicastlab.dynamic.internal.paper;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;
import multicastlab.network.ShortestPaths;

/**
 * Leaves with adjustment (paper §6.2). Let v be the first node that survives the pruning. Unless it is the tree's
 * server, the receivers at and below v detach and join again, the one nearest to any server first.
 */
final class AdjustingRouter extends Router {
    private final Router joining;
    private final IntComparator nearestFirst;
    private final int[] nodes;
    private final int[] detached;

    AdjustingRouter(LiveTrees trees, Router joining) {
        super(trees);
        this.joining = joining;
        double[] distance = new double[session.receiverCount()];
        Arrays.setAll(distance, this::distanceToServer);
        nearestFirst = (one, other) -> distance[one] == distance[other]
                ? Integer.compare(session.receiverNode(one), session.receiverNode(other))
                : Double.compare(distance[one], distance[other]);
        nodes = new int[session.graph().nodeCount()];
        detached = new int[distance.length];
    }

    private double distanceToServer(int receiver) {
        ShortestPaths routes = session.routes(session.nearestServer(receiver));
        return OutwardSearch.withoutNoise(routes.distance(session.receiverNode(receiver)));
    }

    @Override
    public void join(int receiver) {
        joining.admit(receiver);
    }

    @Override
    public void recount() {
        joining.recount();
    }

    @Override
    public void leave(int receiver) {
        int server = trees.serverOf(receiver);
        int survivor = joining.detach(receiver);
        if (survivor == session.serverNode(server)) {
            return;
        }
        int size = trees.subtree(server, survivor, nodes);
        int count = 0;
        for (int i = 0; i < size; i++) {
            int member = trees.memberAt(server, nodes[i]);
            if (member != NONE) {
                joining.detach(member);
                detached[count++] = member;
            }
        }
        IntArrays.quickSort(detached, 0, count, nearestFirst);
        for (int i = 0; i < count; i++) {
            joining.readmit(detached[i]);
        }
    }
}
