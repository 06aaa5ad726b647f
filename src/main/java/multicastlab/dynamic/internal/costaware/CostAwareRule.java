package multicastlab.dynamic.internal.costaware;

import java.util.List;
import java.util.function.Function;
import multicastlab.dynamic.internal.paper.PaperRule;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;
import org.jspecify.annotations.Nullable;

/**
 * The cost-aware rule for one session. Its {@link Forecast} assumes that later receivers keep to the
 * {@link DemandPlan}, although they too will go by the forecast, and on some networks that is far from true. So before
 * the first event it holds a {@link Rehearsal} and keeps to the winner from then on: going by the forecast, going by a
 * warier one without rerouting, keeping to the plan, or one of the paper's rules.
 */
public final class CostAwareRule {
    private static final int MOVES_PER_EVENT = 2;
    private static final double WARY_TRUST = 0.5;

    /** Nodes × servers. Each rule in a rehearsal has trees of its own, which would take over 500 MB beyond this. */
    private static final long MAX_REHEARSED_SLOTS = 4_000_000;

    private final IndexedSession session;
    private final double alpha;
    private final double maxStretch;
    private @Nullable Function<LiveTrees, Router> winner;

    public CostAwareRule(IndexedSession session, double alpha, double maxStretch) {
        this.session = session;
        this.alpha = alpha;
        this.maxStretch = maxStretch;
    }

    /** This rule at work on some trees of its session. Only the first call plans and rehearses. */
    public Router on(LiveTrees trees) {
        return winner().apply(trees);
    }

    private synchronized Function<LiveTrees, Router> winner() {
        if (winner == null) {
            winner = choose();
        }
        return winner;
    }

    private Function<LiveTrees, Router> choose() {
        StretchCap cap = new StretchCap(session, maxStretch);
        // The plan has everyone present at once, which no capacity would allow.
        IndexedSession free = session.withoutLimits();
        DemandPlan plan = new DemandPlan(free, alpha, new StretchCap(free, maxStretch));
        Forecast forecast = new Forecast(session, alpha, plan, 1);
        Function<LiveTrees, Router> byForecast = trees -> new ForecastRouter(trees, forecast, cap, MOVES_PER_EVENT);
        if ((long) session.graph().nodeCount() * session.serverCount() > MAX_REHEARSED_SLOTS) {
            return byForecast;
        }
        Forecast wary = new Forecast(session, alpha, plan, WARY_TRUST);
        List<Function<LiveTrees, Router>> ours = List.of(byForecast, trees -> new ForecastRouter(trees, wary, cap, 0));
        List<Function<LiveTrees, Router>> plain = List.of(
                trees -> cap.imposedOn(trees, PaperRule.NEAREST_SERVER),
                trees -> cap.imposedOn(trees, PaperRule.NEAREST_NODE),
                trees -> cap.imposedOn(trees, PaperRule.NEAREST_TREE),
                trees -> PaperRule.adjusted(trees, cap.imposedOn(trees, PaperRule.NEAREST_NODE)));
        return new Rehearsal(session, alpha).winner(ours, trees -> cap.imposedOn(trees, plan.followedOn(trees)), plain);
    }
}
