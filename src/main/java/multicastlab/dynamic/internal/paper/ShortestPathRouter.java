package multicastlab.dynamic.internal.paper;

import java.util.function.IntUnaryOperator;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;

/** Joins a chosen server on its shortest-path tree, whatever the other receivers do (paper §6.1 and §7.1). */
final class ShortestPathRouter extends Router {
    private final IntUnaryOperator serverFor;

    ShortestPathRouter(LiveTrees trees, IntUnaryOperator serverFor) {
        super(trees);
        this.serverFor = serverFor;
    }

    @Override
    public void join(int receiver) {
        joinOnShortestPath(receiver, serverFor.applyAsInt(receiver));
    }
}
