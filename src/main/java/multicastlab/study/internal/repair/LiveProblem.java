package multicastlab.study.internal.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.IndexedGraph;

/** A problem to which one {@link Change} at a time is applied in place, so that none needs a copy of the network. */
final class LiveProblem {
    final IndexedProblem given;
    final IndexedGraph graph;
    final boolean hasBounds;
    final boolean hasLimits;
    final int[] viewers;

    /** By link; infinite while it is gone. */
    final double[] cost;

    final double[] delay;
    final double[] graftCost;
    /** By server, with a last place for a new one. The node is -1 while a server does not run. */
    final int[] serverNode;

    final int[] capacity;
    /** By node: the receiver there, or -1. */
    final int[] receiverAt;

    LiveProblem(IndexedProblem given, int[] viewers) {
        this.given = given;
        this.viewers = viewers;
        graph = given.graph();
        hasBounds = given.hasDelayBounds();
        hasLimits = hasBounds || given.hasCapacities();
        cost = new double[graph.linkCount()];
        delay = new double[cost.length];
        graftCost = new double[cost.length];
        IntStream.range(0, cost.length).forEach(this::restore);
        serverNode = Arrays.copyOf(given.serverNodes(), newServer() + 1);
        capacity = Arrays.copyOf(given.capacities(), newServer() + 1);
        run(newServer(), -1, 0);
        receiverAt = new int[graph.nodeCount()];
        Arrays.fill(receiverAt, -1);
        IntStream.range(0, given.receiverCount()).forEach(receiver -> receiverAt[nodeOf(receiver)] = receiver);
    }

    /** The number that a new server gets. */
    int newServer() {
        return given.serverCount();
    }

    int nodeOf(int receiver) {
        return given.receiverNodes()[receiver];
    }

    void apply(Change change) {
        for (Change.NewValues values : change.links()) {
            cost[values.link()] = values.cost();
            delay[values.link()] = values.delay();
            graftCost[values.link()] = values.graftCost();
        }
        change.stoppedServers().forEach(server -> run(server, -1, 0));
        if (change.newServerNode() != Change.NONE) {
            run(newServer(), change.newServerNode(), Integer.MAX_VALUE);
        }
    }

    void revert(Change change) {
        change.links().forEach(values -> restore(values.link()));
        change.stoppedServers().forEach(server -> run(server, given.serverNodes()[server], given.capacities()[server]));
        run(newServer(), -1, 0);
    }

    private void run(int server, int node, int most) {
        serverNode[server] = node;
        capacity[server] = most;
    }

    private void restore(int link) {
        cost[link] = graph.cost(link);
        delay[link] = graph.delay(link);
        graftCost[link] = graph.graftCost(link);
    }
}
