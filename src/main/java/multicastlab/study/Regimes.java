package multicastlab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The ranges of α over which the optimal policy stays the same (paper §5.2), with exact ends.
 *
 * <p>A policy's cost rate is a straight line in α, and the optimum is the lowest of these lines. So solving where two
 * known lines cross either finds a lower one or proves a breakpoint (Eisner and Severance). That takes about three
 * solves per regime, and no grid. A regime that would save less than 1e-11 of the cost rate, or is narrower than
 * 1e-11 of its α, is not told apart.
 */
public final class Regimes implements Tabular {
    private static final double RESOLUTION = 1e-11;
    private static final int USUAL_DIGITS = 4;

    private final List<Double> breakpoints;
    private final List<Policy> policies;

    private Regimes(List<Double> breakpoints, List<Policy> policies) {
        this.breakpoints = List.copyOf(breakpoints);
        this.policies = List.copyOf(policies);
    }

    /** The regimes from α = 0 to 1. The process's own α is ignored. */
    public static Regimes of(Mdp mdp) {
        try (Progress progress = Progress.start("Finding the breakpoints of α", 0)) {
            List<Double> ends = new ArrayList<>();
            addCrossings(mdp, mdp.alpha(0).solve(), mdp.alpha(1).solve(), ends, progress);
            ends.add(1.0);
            List<Double> breakpoints = new ArrayList<>();
            List<Policy> policies = new ArrayList<>();
            double from = 0;
            for (double to : ends) {
                // Several policies may tie at one α, which leaves ranges of no width.
                if (to - from > RESOLUTION * to) {
                    Policy policy = mdp.alpha((from + to) / 2).solve();
                    if (policies.isEmpty()) {
                        policies.add(policy);
                    } else if (!policy.sameAs(policies.get(policies.size() - 1))) {
                        breakpoints.add(from);
                        policies.add(policy);
                    }
                    from = to;
                }
                progress.advance(1);
            }
            return new Regimes(breakpoints, policies);
        }
    }

    private static void addCrossings(Mdp mdp, Policy left, Policy right, List<Double> crossings, Progress progress) {
        double gainAtZero = right.transitionCostRate() - left.transitionCostRate();
        double lossAtOne = left.treeCost() - right.treeCost();
        if (gainAtZero <= RESOLUTION * right.transitionCostRate() || lossAtOne <= RESOLUTION * left.treeCost()) {
            // One of the two is optimal at both ends of the range, and so, the optimum being concave, all through it.
            return;
        }
        double alpha = gainAtZero / (gainAtZero + lossAtOne);
        Policy middle = mdp.alpha(alpha).solveFrom(left);
        progress.advance(1);
        // Where α is rounded, the two lines differ at it. A line below both is a new one, so the search ends.
        double known = Math.min(left.costRate(alpha), right.costRate(alpha));
        if (known - middle.costRate(alpha) > RESOLUTION * known) {
            addCrossings(mdp, left, middle, crossings, progress);
            addCrossings(mdp, middle, right, crossings, progress);
        } else {
            crossings.add(alpha);
        }
    }

    /** The values of α at which the optimal policy changes on its reachable states, in rising order. */
    public List<Double> breakpoints() {
        return breakpoints;
    }

    /** The breakpoints as text, to four digits or as many more as tell them from each other and from 1. */
    public List<String> breakpointLabels() {
        return labels(digitsNeeded());
    }

    private int digitsNeeded() {
        int digits = USUAL_DIGITS;
        while (labels(digits).stream()
                        .filter(label -> !label.equals("1"))
                        .distinct()
                        .count()
                < breakpoints.size()) {
            digits++;
        }
        return digits;
    }

    private List<String> labels(int digits) {
        return breakpoints.stream()
                .map(point -> BigDecimal.valueOf(point).round(new MathContext(digits)))
                .map(rounded -> rounded.stripTrailingZeros().toPlainString())
                .toList();
    }

    /** One optimal policy per regime, solved in the middle of it. */
    public List<Policy> policies() {
        return policies;
    }

    /**
     * One row per regime, with its range of α and the two costs of its policy. Where four digits would show a range as
     * empty, a further column spells the ranges out.
     */
    @Override
    public Table table() {
        int count = policies.size();
        DoubleColumn changes = DoubleColumn.create("to α", breakpoints);
        Table table = Table.create(
                "regimes",
                StringColumn.create("regime", IntStream.rangeClosed(1, count).mapToObj(i -> "policy " + i)),
                DoubleColumn.create("from α").append(0.0).append(changes),
                changes.copy().append(1.0),
                DoubleColumn.create("tree cost", policies.stream().mapToDouble(Policy::treeCost)),
                DoubleColumn.create("transition cost rate", policies.stream().mapToDouble(Policy::transitionCostRate)),
                IntColumn.create(
                        "reachable states",
                        policies.stream()
                                .mapToInt(policy -> policy.reachableStates().size())));
        if (digitsNeeded() > USUAL_DIGITS) {
            List<String> ends = new ArrayList<>(List.of("0", "1"));
            ends.addAll(1, breakpointLabels());
            table.addColumns(StringColumn.create(
                    "α in more digits",
                    IntStream.range(0, count).mapToObj(i -> ends.get(i) + " to " + ends.get(i + 1))));
        }
        return table;
    }

    @Override
    public String toString() {
        return Text.count(policies.size(), "regime") + " as α goes from 0 to 1";
    }
}
