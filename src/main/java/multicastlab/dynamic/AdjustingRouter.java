package multicastlab.dynamic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import multicastlab.network.ShortestPaths;

/**
 * Leaves with adjustment (paper §6.2). Let v be the first node that survives the pruning. Unless it is the tree's
 * server, the receivers at and below v detach and join again, the one nearest to any server first.
 */
final class AdjustingRouter extends Router {
    private final Router joining;
    private final int[] byTurn;
    private final int[] turn;
    private final int[] nodes;
    private final int[] detached;

    AdjustingRouter(Router joining) {
        super(joining.trees);
        this.joining = joining;
        byTurn = IntStream.range(0, layout.receiverCount())
                .boxed()
                .sorted(Comparator.comparingDouble(this::distanceToServer).thenComparingInt(layout::receiverNode))
                .mapToInt(Integer::intValue)
                .toArray();
        turn = new int[byTurn.length];
        for (int place = 0; place < byTurn.length; place++) {
            turn[byTurn[place]] = place;
        }
        nodes = new int[layout.graph().nodeCount()];
        detached = new int[byTurn.length];
    }

    private double distanceToServer(int receiver) {
        ShortestPaths routes = layout.routes(layout.nearestServer(receiver));
        return GraftSearch.withoutNoise(routes.distance(layout.receiverNode(receiver)));
    }

    @Override
    void join(int receiver) {
        joining.join(receiver);
    }

    @Override
    void recount() {
        joining.recount();
    }

    @Override
    void leave(int receiver) {
        int server = trees.serverOf(receiver);
        int survivor = joining.detach(receiver);
        if (survivor == layout.serverNode(server)) {
            return;
        }
        int size = trees.subtree(server, survivor, nodes);
        int count = 0;
        for (int i = 0; i < size; i++) {
            int member = trees.memberAt(server, nodes[i]);
            if (member != Trees.NONE) {
                joining.detach(member);
                detached[count++] = turn[member];
            }
        }
        Arrays.sort(detached, 0, count);
        for (int i = 0; i < count; i++) {
            joining.join(byTurn[detached[i]]);
        }
    }
}
