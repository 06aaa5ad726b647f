package multicastlab.dynamic.internal.paper;

import java.util.function.IntUnaryOperator;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;

/** Heads for a chosen server, but joins whichever tree it meets first, as where each node has only one parent. */
final class FirstTreeRouter extends Router {
    private final IntUnaryOperator serverFor;

    FirstTreeRouter(LiveTrees trees, IntUnaryOperator serverFor) {
        super(trees);
        this.serverFor = serverFor;
    }

    @Override
    public void join(int receiver) {
        IntUnaryOperator towardsServer = session.routeLinks(serverFor.applyAsInt(receiver));
        int node = session.receiverNode(receiver);
        while (!vacancies.isOpen(node, receiver)) {
            node = session.across(towardsServer.applyAsInt(node), node);
        }
        trees.add(receiver, vacancies.hostAt(node, receiver), towardsServer);
    }
}
