package multicastlab.mdp;

import java.util.Objects;
import multicastlab.dynamic.Alpha;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.internal.forests.ForestChain;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A strategy's long-run costs without noise, from the Markov chain of the forests that it can reach. A rule that
 * chooses at random is followed down every choice.
 *
 * <p>It is for small sessions: at most 18 receivers and 500,000 forests. Simulate larger ones.
 */
public final class ExactEvaluation implements Tabular {
    private final String strategy;
    private final int stateCount;
    private final double treeCost;
    private final double transitionCostRate;
    private final double meanPath;
    private final double longestPath;
    private final double switchRate;

    private ExactEvaluation(Strategy strategy, ForestChain chain, double[] shares) {
        this.strategy = strategy.toString();
        stateCount = shares.length;
        double occupied = chain.mean(shares, state -> state.members() == 0 ? 0 : 1);
        treeCost = chain.mean(shares, ForestChain.Visit::treeCost);
        transitionCostRate = chain.mean(shares, ForestChain.Visit::transitionCostRate);
        meanPath = chain.mean(shares, ForestChain.Visit::meanPath) / occupied;
        longestPath = chain.mean(shares, ForestChain.Visit::longestPath) / occupied;
        switchRate = chain.mean(shares, ForestChain.Visit::switchRate);
    }

    /**
     * Computes a strategy's exact costs, by listing its forests and solving their chain.
     *
     * @throws IllegalArgumentException if the chain is too large, the session has limits, or the rule has memory
     */
    public static ExactEvaluation of(Session session, Strategy strategy) {
        Objects.requireNonNull(session, "The session is null.");
        Objects.requireNonNull(strategy, "The strategy is null.");
        if (session.hasLimits()) {
            throw new IllegalArgumentException("An exact evaluation cannot keep this session's capacities and delay"
                    + " bounds. Use Simulation.of(session), which keeps them, or evaluate session.withoutLimits().");
        }
        ForestChain chain = ForestChain.explore(session, strategy);
        return new ExactEvaluation(strategy, chain, chain.longRunShares());
    }

    /** The number of forests that the strategy can reach. */
    public int stateCount() {
        return stateCount;
    }

    /** The mean over time of the trees' cost. */
    public double treeCost() {
        return treeCost;
    }

    /** The graft and prune cost per unit time. */
    public double transitionCostRate() {
        return transitionCostRate;
    }

    /** α × tree cost + (1 − α) × transition cost rate. */
    public double costRate(double alpha) {
        return Alpha.checked(alpha) * treeCost + (1 - alpha) * transitionCostRate;
    }

    /** The members' mean path cost from their servers, over the time when there are members. */
    public double meanPath() {
        return meanPath;
    }

    /** The longest of the members' paths, over the time when there are members. */
    public double longestPath() {
        return longestPath;
    }

    /** The receivers moved to another server per unit time. */
    public double switchRate() {
        return switchRate;
    }

    /** One row with all measures. */
    @Override
    public Table table() {
        return Table.create(
                "exact costs",
                StringColumn.create("rule", strategy),
                DoubleColumn.create("tree cost", treeCost),
                DoubleColumn.create("transition cost rate", transitionCostRate),
                DoubleColumn.create("mean path", meanPath),
                DoubleColumn.create("longest path", longestPath),
                DoubleColumn.create("switch rate", switchRate));
    }

    @Override
    public String toString() {
        return "Exact long-run costs of " + strategy + ", from a chain of " + Text.count(stateCount, "forest");
    }
}
