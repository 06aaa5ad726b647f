package multicastlab.dynamic;

import java.util.function.IntUnaryOperator;

/** Joins any server that can be reached, with equal chances, on its shortest-path tree (paper §7.1). */
final class RandomRouter extends Router {
    private final IntUnaryOperator chance;

    RandomRouter(Trees trees, IntUnaryOperator chance) {
        super(trees);
        this.chance = chance;
    }

    @Override
    void join(int receiver) {
        int[] servers = layout.reachableServers(receiver);
        joinOnShortestPath(receiver, servers[chance.applyAsInt(servers.length)]);
    }
}
