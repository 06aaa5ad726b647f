package multicastlab.dynamic.internal.costaware;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.network.IndexedGraph;

/**
 * What it will cost to hold a link for some members, beyond what later receivers would spend on it anyway.
 *
 * <p>The members' flow Σ 1/μ² has a square root L close to the expected time until the last of them leaves. Others
 * come to want the link at the {@link DemandPlan}'s rate Λ, and release it at a rate M. Starting idle, they leave it
 * to these members alone for an expected time T = L(1 + ML) / (1 + (M + Λ)L). Holding it costs α × cost × T, and saves
 * the ΛT grafts and prunes that the others would have made in that time.
 */
final class Forecast implements LinkPrices {
    /** Fitted: the forecast gets half the say where grafting a link and pruning it costs a quarter of holding it. */
    private static final double FORESIGHT = 4;

    /** Fitted: newcomers keep a poor route alive for longer than L, so rerouting pays a little sooner than it seems. */
    private static final double REROUTING_FEE = 0.8;

    /** Keeps the price of a link positive, as Dijkstra's algorithm needs, so that short grafts win among free ones. */
    private static final double LEAST_SHARE = 0.01;

    private final IndexedGraph graph;
    private final double alpha;
    private final double[] wanted;
    private final double[] released;
    private final double[] lengths;
    private final double meanStay;
    private final double foresight;

    /** Expects the share {@code trust} of the plan's demand for each link. */
    Forecast(IndexedSession session, double alpha, DemandPlan plan, double trust) {
        this.alpha = alpha;
        graph = session.graph();
        IntToDoubleFunction presence =
                receiver -> session.joinRate(receiver) / (session.joinRate(receiver) + session.leaveRate(receiver));
        IntToDoubleFunction leaves = receiver -> presence.applyAsDouble(receiver) * session.leaveRate(receiver);
        meanStay = sum(session.receiverCount(), presence) / sum(session.receiverCount(), leaves);
        int links = graph.linkCount();
        double holding = alpha * meanStay * sum(links, graph::cost);
        double churn = FORESIGHT * (1 - alpha) * 2 * sum(links, graph::graftCost);
        // Where mistakes are cheap to mend, the cheapest trees for the present members beat any forecast.
        foresight = churn == 0 ? 0 : churn / (churn + holding);
        wanted = IntStream.range(0, links)
                .mapToDouble(link -> trust * plan.joinRate(link))
                .toArray();
        released = IntStream.range(0, links)
                .mapToDouble(link -> wanted[link] == 0 ? 0 : wanted[link] / Math.expm1(trust * plan.demand(link)))
                .toArray();
        lengths = IntStream.range(0, links)
                .mapToDouble(link -> joining(link, meanStay * meanStay))
                .toArray();
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    /** The weighted cost of grafting a link and pruning it again. */
    private double churn(int link) {
        return (1 - alpha) * 2 * graph.graftCost(link);
    }

    /** A member's part in a flow. */
    static double weight(double leaveRate) {
        return 1 / (leaveRate * leaveRate);
    }

    @Override
    public double holding(int link, double flow) {
        double lifetime = Math.sqrt(flow);
        double alone = lifetime * (1 + released[link] * lifetime) / (1 + (released[link] + wanted[link]) * lifetime);
        return alpha * graph.cost(link) * (foresight * alone + (1 - foresight) * meanStay)
                - churn(link) * wanted[link] * alone;
    }

    /** The price of a new link on a joining receiver's graft; infinite if its terms overflow. */
    double joining(int link, double flow) {
        double price = Math.max(churn(link) + holding(link, flow), LEAST_SHARE * churn(link));
        return Double.isNaN(price) ? Double.POSITIVE_INFINITY : price;
    }

    @Override
    public double grafting(int link) {
        return REROUTING_FEE * (1 - alpha) * 2 * graph.graftCost(link);
    }

    @Override
    public double length(int link) {
        return lengths[link];
    }
}
