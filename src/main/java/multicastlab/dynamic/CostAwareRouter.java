package multicastlab.dynamic;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Joins where the {@link Forecast} cost is least, and after each event reroutes nearby branches where that lowers the
 * forecast by more than the grafting costs. Its trees share no node.
 *
 * <p>It looks at a fixed number of nodes around an event, so an event takes time in proportion to the trees' depth and
 * not to the network's size.
 */
final class CostAwareRouter extends Router {
    private static final int NEARBY_TREE_NODES = 8;
    private static final int SEARCHED_NODES = 24;
    private static final int MOVES_PER_EVENT = 2;

    private final Flows flows;
    private final Forecast forecast;
    private final GraftSearch search;
    private final Rerouter rerouter;

    CostAwareRouter(Trees trees, double alpha) {
        super(trees);
        search = new GraftSearch(layout);
        forecast = new Forecast(layout, alpha, new DemandPlan(layout, alpha, search));
        flows = new Flows(
                trees,
                IntStream.range(0, layout.receiverCount())
                        .mapToDouble(receiver -> Forecast.weight(layout.leaveRate(receiver)))
                        .toArray());
        rerouter = new Rerouter(
                flows, forecast, new Shortcuts(trees, search, forecast::length, NEARBY_TREE_NODES, SEARCHED_NODES));
    }

    @Override
    void join(int receiver) {
        long weight = flows.weight(receiver);
        IntToDoubleFunction price = link -> forecast.joining(link, flows.amount(weight));
        search.clear();
        search.addSource(layout.receiverNode(receiver));
        int best = Trees.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int node = search.next(); node != Trees.NONE; node = search.next()) {
            if (best != Trees.NONE && search.distance(node) >= least) {
                break;
            }
            if (!trees.inAnyTree(node)) {
                search.expand(node, price);
            } else {
                double total = search.distance(node) + prolonging(node, weight);
                if (best == Trees.NONE || total < least) {
                    best = node;
                    least = total;
                }
            }
        }
        search.layPathTo(best);
        flows.add(receiver, trees.holder(best), search.linksToFound());
        reroute(layout.receiverNode(receiver));
    }

    /** What it costs that the links from a tree node to its server must now last as long as the newcomer, too. */
    private double prolonging(int start, long weight) {
        int server = trees.holder(start);
        double total = 0;
        for (int node = start; node != layout.serverNode(server); node = trees.parent(server, node)) {
            int link = trees.linkUp(server, node);
            total += forecast.holding(link, flows.amount(flows.above(node) + weight))
                    - forecast.holding(link, flows.amount(flows.above(node)));
        }
        return total;
    }

    @Override
    void leave(int receiver) {
        reroute(detach(receiver));
    }

    private void reroute(int node) {
        int moves = 0;
        while (moves < MOVES_PER_EVENT && trees.inAnyTree(node) && rerouter.improveNear(node)) {
            moves++;
        }
    }

    @Override
    int detach(int receiver) {
        return flows.remove(receiver);
    }

    @Override
    void recount() {
        flows.recount();
    }
}
