package multicastlab.dynamic;

import java.util.Arrays;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;
import multicastlab.progress.Progress;

/**
 * One fixed route for every potential receiver, chosen so that the long-run cost would be low if each always took its
 * own. It tells which links future receivers are likely to want.
 *
 * <p>A receiver's demand is −ln(share of time away), so a link with total demand u is idle for the share Q = e^−u. If
 * its receivers join at total rate Λ, it costs α × cost × (1 − Q) + (1 − α) × 2 × graft cost × ΛQ per unit time.
 * In choosing routes, Λ is taken to be in proportion to u, which is exact when all receivers have the same rates.
 */
final class DemandPlan implements LinkPrices {
    private static final int MAX_PASSES = 5;
    private static final int SEARCHED_NODES = 24;

    private final Layout layout;
    private final IndexedGraph graph;
    private final double alpha;
    private final double[] demands;
    private final double[] joinRates;
    private final double joinsPerDemand;
    private final double[] linkDemand;
    private final double[] linkJoinRate;

    DemandPlan(Layout layout, double alpha, GraftSearch search) {
        this.layout = layout;
        this.alpha = alpha;
        graph = layout.graph();
        joinRates = IntStream.range(0, layout.receiverCount())
                .mapToDouble(layout::joinRate)
                .toArray();
        demands = IntStream.range(0, layout.receiverCount())
                .mapToDouble(receiver -> Math.log1p(joinRates[receiver] / layout.leaveRate(receiver)))
                .toArray();
        joinsPerDemand = Arrays.stream(joinRates).sum() / Arrays.stream(demands).sum();
        linkDemand = new double[graph.linkCount()];
        linkJoinRate = new double[graph.linkCount()];
        // Exchanges find only a local optimum, so they start once from each of two rules' trees.
        Flows one = improve(new NearestNodeRouter(new Trees(layout)), search);
        Flows other = improve(new NearestTreeRouter(new Trees(layout), true), search);
        tally((costRate(other) < costRate(one) ? other : one).trees());
    }

    private Flows improve(Router start, GraftSearch search) {
        Trees trees = start.trees;
        for (int receiver = 0; receiver < demands.length; receiver++) {
            Progress.checkInterrupt();
            start.join(receiver);
        }
        Flows flows = new Flows(trees, demands);
        Rerouter rerouter = new Rerouter(flows, this, new Shortcuts(trees, search, this::length, 1, SEARCHED_NODES));
        boolean improved = true;
        for (int pass = 0; pass < MAX_PASSES && improved; pass++) {
            improved = false;
            for (int node = 0; node < graph.nodeCount(); node++) {
                Progress.checkInterrupt();
                improved |= trees.inAnyTree(node) && rerouter.improveNear(node);
                trees.changes().settle(trees); // Nobody reads the plan's log, so it is only emptied.
            }
        }
        return flows;
    }

    private double costRate(Flows flows) {
        Trees trees = flows.trees();
        return IntStream.range(0, graph.nodeCount())
                .filter(node -> flows.above(node) > 0)
                .mapToDouble(node -> holding(trees.linkUp(trees.holder(node), node), flows.amount(flows.above(node))))
                .sum();
    }

    /** Leaves out each link's longest stayer: forecasts matter most while it holds the link, and so cannot arrive. */
    private void tally(Trees trees) {
        double[] leaveRates = IntStream.range(0, demands.length)
                .mapToDouble(layout::leaveRate)
                .toArray();
        int[] holder = new int[graph.linkCount()];
        Arrays.fill(holder, Trees.NONE);
        for (int receiver = 0; receiver < demands.length; receiver++) {
            int server = trees.serverOf(receiver);
            for (int node = layout.receiverNode(receiver);
                    node != layout.serverNode(server);
                    node = trees.parent(server, node)) {
                int link = trees.linkUp(server, node);
                int counted = receiver;
                if (holder[link] == Trees.NONE || leaveRates[receiver] < leaveRates[holder[link]]) {
                    counted = holder[link];
                    holder[link] = receiver;
                }
                if (counted != Trees.NONE) {
                    linkDemand[link] += demands[counted];
                    linkJoinRate[link] += joinRates[counted];
                }
            }
        }
    }

    /** The total demand of the receivers that may come to need a link. */
    double demand(int link) {
        return linkDemand[link];
    }

    /** The rate at which they join. */
    double joinRate(int link) {
        return linkJoinRate[link];
    }

    @Override
    public double holding(int link, double demand) {
        double idle = Math.exp(-demand);
        return alpha * graph.cost(link) * (1 - idle)
                + (1 - alpha) * 2 * graph.graftCost(link) * joinsPerDemand * demand * idle;
    }

    /** A plan is free to change. */
    @Override
    public double grafting(int link) {
        return 0;
    }

    @Override
    public double length(int link) {
        return alpha * graph.cost(link) + (1 - alpha) * 2 * graph.graftCost(link) * joinsPerDemand;
    }
}
