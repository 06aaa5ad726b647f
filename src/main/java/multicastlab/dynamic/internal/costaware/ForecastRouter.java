package multicastlab.dynamic.internal.costaware;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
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
final class ForecastRouter extends Router {
    private static final int NEARBY_TREE_NODES = 8;
    private static final int SEARCHED_NODES = 24;

    private final Flows flows;
    private final Forecast forecast;
    private final StretchCap cap;
    private final int movesPerEvent;
    private final OutwardSearch search;
    private final Rerouter rerouter;

    ForecastRouter(LiveTrees trees, Forecast forecast, StretchCap cap, int movesPerEvent) {
        super(trees);
        search = new OutwardSearch(session);
        this.forecast = forecast;
        this.cap = cap;
        this.movesPerEvent = movesPerEvent;
        double[] weights = new double[session.receiverCount()];
        Arrays.setAll(weights, receiver -> Forecast.weight(session.leaveRate(receiver)));
        flows = new Flows(trees, weights);
        rerouter = new Rerouter(
                flows,
                forecast,
                cap,
                new Shortcuts(trees, search, forecast::length, NEARBY_TREE_NODES, SEARCHED_NODES));
    }

    @Override
    public void join(int receiver) {
        long weight = flows.weight(receiver);
        IntToDoubleFunction price = link -> forecast.joining(link, flows.amount(weight));
        int start = session.receiverNode(receiver);
        // Under a cap the search may find nothing, so the graft that is always allowed is the one to beat.
        int safeEnd = cap.isOn() ? cap.safeEnd(trees, receiver) : NONE;
        double least = safeEnd == NONE
                ? Double.POSITIVE_INFINITY
                : sum(start, safeEnd, cap.safeLinks(receiver), price) + prolonging(safeEnd, weight);
        int best = NONE;
        search.clear();
        search.addSource(start);
        for (int node = search.next(); node != NONE; node = search.next()) {
            boolean hasGraft = best != NONE || safeEnd != NONE;
            if (hasGraft && search.distance(node) >= least) {
                break;
            }
            if (!trees.inAnyTree(node)) {
                search.expand(node, price);
            } else {
                double total = search.distance(node) + prolonging(node, weight);
                if ((!hasGraft || total < least) && isWithinCap(node)) {
                    best = node;
                    least = total;
                }
            }
        }
        if (best == NONE) {
            flows.add(receiver, trees.holder(safeEnd), cap.safeLinks(receiver));
        } else {
            search.layPathTo(best);
            flows.add(receiver, trees.holder(best), search.linksToFound());
        }
        reroute(start);
    }

    private double sum(int start, int end, IntUnaryOperator links, IntToDoubleFunction price) {
        double total = 0;
        for (int node = start; node != end; node = session.across(links.applyAsInt(node), node)) {
            total += price.applyAsDouble(links.applyAsInt(node));
        }
        return total;
    }

    /** Whether the cap allows the graft by which the search has reached a tree node. */
    private boolean isWithinCap(int end) {
        double depth = trees.depth(trees.holder(end), end);
        int node = end;
        while (cap.isOn() && search.linkBack(node) != NONE) {
            depth += session.graph().cost(search.linkBack(node));
            node = session.across(search.linkBack(node), node);
            if (!cap.allows(node, depth)) {
                return false;
            }
        }
        return true;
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
        while (moves < movesPerEvent && trees.inAnyTree(node) && rerouter.improveNear(node)) {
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
