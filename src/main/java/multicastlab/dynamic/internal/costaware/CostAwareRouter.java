package multicastlab.dynamic.internal.costaware;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;

/**
 * Joins where the {@link Forecast} cost is least, and after each event reroutes nearby branches where that lowers the
 * forecast by more than the grafting costs. Its trees share no node.
 *
 * <p>It looks at a fixed number of nodes around an event, so an event takes time in proportion to the trees' depth and
 * not to the network's size.
 */
public final class CostAwareRouter extends Router {
    private static final int NEARBY_TREE_NODES = 8;
    private static final int SEARCHED_NODES = 24;
    private static final int MOVES_PER_EVENT = 2;

    private final Flows flows;
    private final Forecast forecast;
    private final OutwardSearch search;
    private final Rerouter rerouter;

    public CostAwareRouter(LiveTrees trees, double alpha) {
        super(trees);
        search = new OutwardSearch(session);
        forecast = new Forecast(session, alpha, new DemandPlan(session, alpha, search));
        double[] weights = new double[session.receiverCount()];
        Arrays.setAll(weights, receiver -> Forecast.weight(session.leaveRate(receiver)));
        flows = new Flows(trees, weights);
        rerouter = new Rerouter(
                flows, forecast, new Shortcuts(trees, search, forecast::length, NEARBY_TREE_NODES, SEARCHED_NODES));
    }

    @Override
    public void join(int receiver) {
        long weight = flows.weight(receiver);
        IntToDoubleFunction price = link -> forecast.joining(link, flows.amount(weight));
        search.clear();
        search.addSource(session.receiverNode(receiver));
        int best = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int node = search.next(); node != NONE; node = search.next()) {
            if (best != NONE && search.distance(node) >= least) {
                break;
            }
            if (!trees.inAnyTree(node)) {
                search.expand(node, price);
            } else {
                double total = search.distance(node) + prolonging(node, weight);
                if (best == NONE || total < least) {
                    best = node;
                    least = total;
                }
            }
        }
        search.layPathTo(best);
        flows.add(receiver, trees.holder(best), search.linksToFound());
        reroute(session.receiverNode(receiver));
    }

    /** What it costs that the links from a tree node to its server must now last as long as the newcomer, too. */
    private double prolonging(int start, long weight) {
        int server = trees.holder(start);
        double total = 0;
        for (int node = start; node != session.serverNode(server); node = trees.parent(server, node)) {
            int link = trees.linkUp(server, node);
            total += forecast.holding(link, flows.amount(flows.above(node) + weight))
                    - forecast.holding(link, flows.amount(flows.above(node)));
        }
        return total;
    }

    @Override
    public void leave(int receiver) {
        reroute(detach(receiver));
    }

    private void reroute(int node) {
        int moves = 0;
        while (moves < MOVES_PER_EVENT && trees.inAnyTree(node) && rerouter.improveNear(node)) {
            moves++;
        }
    }

    @Override
    public int detach(int receiver) {
        return flows.remove(receiver);
    }

    @Override
    public void recount() {
        flows.recount();
    }
}
