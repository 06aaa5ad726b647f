package multicastlab.study;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import multicastlab.network.ShortestPaths;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.simulation.Comparison;
import multicastlab.simulation.Estimate;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.SimulationResult;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Which online rule suits a session: the paper's five and the cost-aware one on the same simulated events, beside the
 * MDP's optimal policy if that is small enough to solve while you wait. Immutable.
 */
public final class RuleChoice implements Tabular {
    private static final long QUICK_STATES = 20_000;

    /** The most by which a blocked share may exceed the least, however wide its interval. */
    private static final double BLOCKING_NOISE = 0.005;

    private final double alpha;
    private final Comparison comparison;
    private final List<Strategy> rules;
    private final List<Strategy> online;
    private final List<Strategy> fair;
    private final boolean limited;
    private final Strategy best;
    private final @Nullable Policy optimum;
    private final String aboutOptimum;

    private RuleChoice(Simulation simulation, double alpha, @Nullable Policy optimum, String aboutOptimum) {
        this.alpha = alpha;
        this.optimum = optimum;
        this.aboutOptimum = aboutOptimum;
        List<Strategy> all = new ArrayList<>(Strategy.paper());
        all.add(Strategy.costAware(alpha));
        // The first of equals wins, and nobody should be told to choose at random for no gain.
        all.sort(Comparator.comparing(Strategy.random()::equals));
        this.online = List.copyOf(all);
        if (optimum != null) {
            all.add(optimum.asStrategy());
        }
        comparison = simulation.compare(all);
        Comparator<Strategy> byCost =
                Comparator.comparing(rule -> comparison.of(rule).costRate(alpha).mean(), ShortestPaths::compareLengths);
        this.rules = all.stream().sorted(byCost).toList();
        limited = simulation.session().hasLimits();
        fair = limited ? blockingLeast(online, comparison) : online;
        this.best = fair.stream()
                .min(Comparator.comparing(this::costPerAdmitted, ShortestPaths::compareLengths))
                .orElseThrow();
    }

    /** A rule must not win by turning people away, so only those compete that block no more than any other. */
    private static List<Strategy> blockingLeast(List<Strategy> rules, Comparison comparison) {
        SimulationResult least = rules.stream()
                .map(comparison::of)
                .min(Comparator.comparingDouble(result -> result.blockedShare().mean()))
                .orElseThrow();
        return rules.stream()
                .filter(rule -> {
                    Estimate more = comparison.of(rule).minus(least).blockedShare();
                    return !(more.low() > 0 || more.mean() > BLOCKING_NOISE);
                })
                .toList();
    }

    private double costPerAdmitted(Strategy rule) {
        double blocked = comparison.of(rule).blockedShare().mean();
        return comparison.of(rule).costRate(alpha).mean() / (blocked < 1 ? 1 - blocked : 1);
    }

    /** Compares the rules in ten replications of 5,000 events, and solves the MDP up to 20,000 states. */
    public static RuleChoice of(Session session, double alpha) {
        return of(Simulation.of(session).events(5_000).replications(10), alpha, QUICK_STATES);
    }

    /** Compares the rules with a simulation and a limit on the MDP's states of your own. */
    public static RuleChoice of(Simulation simulation, double alpha, long mostStates) {
        Mdp mdp = Mdp.of(simulation.session()).alpha(alpha).switching(true);
        BigInteger states = mdp.stateCount();
        Optional<String> refusal =
                simulation.session().hasLimits() || states.compareTo(BigInteger.valueOf(mostStates)) <= 0
                        ? mdp.refusal()
                        : Optional.of(Text.format(
                                states.bitLength() < 50
                                        ? "It has %,.0f states, and up to %,d are solved here."
                                        : "It has %.1e states, and up to %,d are solved here.",
                                new BigDecimal(states),
                                mostStates));
        if (refusal.isPresent()) {
            return new RuleChoice(simulation, alpha, null, "The MDP is left out. " + refusal.get());
        }
        Policy policy = mdp.solve();
        return new RuleChoice(
                simulation,
                alpha,
                policy,
                "The MDP optimum is " + Text.number(policy.costRate()) + ", solved over "
                        + Text.count(states.longValue(), "state") + " and simulated here like the rules.");
    }

    /** The cheapest of the rules that block the fewest joins. The MDP's policy does not count as a rule. */
    public Strategy best() {
        return best;
    }

    /** The other rules whose paired 95% interval does not show them to cost more. */
    public List<Strategy> ties() {
        double rounding = 1e-12 * comparison.of(best).costRate(alpha).mean();
        return fair.stream()
                .filter(rule -> !rule.equals(best) && excess(rule).low() <= rounding)
                .toList();
    }

    /** The optimal policy among those that route on shortest-path trees, if it was solved. */
    public Optional<Policy> optimum() {
        return Optional.ofNullable(optimum);
    }

    /** All that was measured of each rule. */
    public Comparison comparison() {
        return comparison;
    }

    /** The result in a few words, for a chart's title. */
    public String finding() {
        String start = "At α = " + Text.number(alpha) + ", ";
        int tied = ties().size();
        if (tied == online.size() - 1) {
            return start + "no rule is measurably cheaper than another";
        }
        return start + "“" + best + "” "
                + (tied == 0 ? "is the cheapest rule" : "and " + Text.count(tied, "other") + " tie for cheapest")
                + (fair.size() < online.size() ? " among those that block the fewest joins" : "");
    }

    private Estimate excess(Strategy rule) {
        return comparison.of(rule).minus(comparison.of(best)).costRate(alpha);
    }

    /** One row per rule, cheapest first. */
    @Override
    public Table table() {
        Sweep<Strategy> costs = Sweep.over("rule", rules)
                .measure("cost rate", rule -> comparison.of(rule).costRate(alpha));
        return (limited
                        ? costs.measure(
                                "blocked share", rule -> comparison.of(rule).blockedShare())
                        : costs)
                .measure("above the best rule", this::excess)
                .measure("tree cost", rule -> comparison.of(rule).treeCost())
                .measure("transition cost rate", rule -> comparison.of(rule).transitionCostRate())
                .table();
    }

    @Override
    public String toString() {
        return finding() + ". " + aboutOptimum + " " + comparison;
    }
}
