package multicastlab.mdp.internal.iteration;

import java.util.ArrayList;
import java.util.List;
import multicastlab.mdp.internal.evaluation.Decisions;
import multicastlab.mdp.internal.evaluation.ValueDetermination;
import multicastlab.mdp.internal.evaluation.ValueDetermination.Residual;
import multicastlab.mdp.internal.model.Model;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Howard's policy iteration for the least long-run cost per unit time: evaluate, improve, repeat. It stops when the
 * improved policy's own equations hold, which are then Bellman's and bound the optimum from both sides.
 */
public final class PolicyIteration {
    private static final int MAX_ITERATIONS = 200;
    /** Rounds in a row that change no decision, and only polish the values. */
    private static final int MAX_IDLE_ITERATIONS = 10;
    /** Up to here every policy is evaluated in full. Beyond, digits that the next improvement discards are skipped. */
    private static final int SMALL_MODEL = 20_000;

    private static final double ACCURACY = 1e-11;
    private static final double ROUNDING = 4e-15;
    private static final double TIE_OVER_ACCURACY = 10;
    /** A decision can miss the best by one tolerance at each of its three comparisons. */
    private static final double TOLERANCES_LOST = 3;
    /** In events. A session that is hardly ever empty would otherwise have real advantages taken for errors. */
    private static final double LONGEST_MEMORY = 1e6;

    private final Model model;
    private final double eventRate;
    private final double[] values;
    private final Decisions decisions;
    private final ValueDetermination evaluation;
    private final Improvement improvement;
    private final List<Solution.Round> history = new ArrayList<>();

    private PolicyIteration(Model model, boolean switching) {
        this.model = model;
        eventRate = Model.eventRate(model.session());
        values = new double[model.space().states()];
        decisions = new Decisions(model.space());
        evaluation = new ValueDetermination(model, decisions, values);
        improvement = new Improvement(model, switching, decisions, values);
    }

    /**
     * Runs to the optimum, or as near as rounding allows.
     *
     * @param firstValues relative values to start from, or null to start from the nearest-server policy
     * @param steps if not null, receives the policy of each iteration
     * @param checkHeap refuses a second solve, for dear links, if there is no room for it
     */
    public static Solution solve(
            Model model,
            boolean switching,
            double @Nullable [] firstValues,
            @Nullable List<Solution> steps,
            Runnable checkHeap) {
        Solution first = new PolicyIteration(model, switching).run(firstValues, steps);
        Solution best = DearLinks.sharpen(model, first, capped -> {
            checkHeap.run();
            return new PolicyIteration(capped, switching).run(null, null);
        });
        if (steps != null && best.rounds().size() > steps.size()) {
            steps.add(best);
        }
        return best;
    }

    private Solution run(double @Nullable [] firstValues, @Nullable List<Solution> steps) {
        try (Progress progress = Progress.start("Policy iteration on " + Text.count(values.length, "state"), 0)) {
            if (firstValues == null) {
                improvement.startWithNearestServer();
            } else {
                System.arraycopy(firstValues, 0, values, 0, values.length);
                improvement.improve(0);
            }
            Residual residual = evaluation.measure();
            double changedShare = 1;
            double lowerBound = 0;
            for (int idle = 0; ; progress.advance(1)) {
                Residual evaluated = evaluate(residual, changedShare, progress);
                int[][] before = steps == null ? decisions.next : decisions.copyOfNext();
                double tolerance = TIE_OVER_ACCURACY * accuracy(evaluated);
                long changed = improvement.improve(tolerance);
                changedShare = (double) changed / values.length / model.space().receivers();
                idle = changed == 0 ? idle + 1 : 0;
                residual = evaluation.measure();
                double missed = TOLERANCES_LOST * tolerance;
                lowerBound = Math.max(lowerBound, residual.low() - missed * eventRate);
                history.add(new Solution.Round(
                        costRate(evaluated), (evaluated.high() - evaluated.low()) / 2, lowerBound, changed));
                if (steps != null) {
                    steps.add(solution(before, values.clone(), evaluated, lowerBound));
                }
                Solution solution = solution(decisions.next, values, residual, lowerBound);
                boolean exhausted = idle == MAX_IDLE_ITERATIONS || history.size() == MAX_ITERATIONS;
                if (exhausted || (solution.isCertified(model) && residual.error() <= missed)) {
                    return solution;
                }
            }
        }
    }

    /** The fewer decisions still change, the more digits are worth having. */
    private Residual evaluate(Residual start, double changedShare, Progress progress) {
        double enough = values.length <= SMALL_MODEL ? 0 : start.error() * Math.min(0.01, changedShare);
        // The accuracy depends on the cost rate, of which a first rough solve gives the size.
        Residual rough =
                evaluation.reduce(start, Math.max(Math.max(enough, 1e-6 * start.error()), accuracy(start)), progress);
        return evaluation.reduce(rough, Math.max(enough, accuracy(rough)), progress);
    }

    private double accuracy(Residual residual) {
        double costPerEvent = residual.costRate() / eventRate;
        return Math.max(ACCURACY * costPerEvent, ROUNDING * residual.magnitude());
    }

    private Solution solution(int[][] next, double[] relativeValues, Residual residual, double lowerBound) {
        double upperBound = Math.max(0, residual.high()) + rounding(residual);
        // Each event adds its equation's error to a value, for as long as a choice of server is remembered.
        double valueError = 2 * eventsRemembered() * (residual.error() + ROUNDING * residual.magnitude());
        return new Solution(
                next, relativeValues, valueError, costRate(residual), lowerBound, upperBound, List.copyOf(history));
    }

    /** A choice lasts for a stay, and those who join meanwhile may pass it on until the session is empty. */
    private double eventsRemembered() {
        double perStay = model.space().receivers() + eventRate / model.slowestLeaveRate();
        double untilEmpty = eventRate / (model.probability(0) * model.rate(0));
        return perStay + Math.min(untilEmpty, LONGEST_MEMORY);
    }

    /** Where every receiver has a free path, what rounding leaves of the cost rate is no cost. */
    private double costRate(Residual residual) {
        return residual.costRate() <= rounding(residual) && model.costsNothing() ? 0 : residual.costRate();
    }

    private double rounding(Residual residual) {
        return ROUNDING * residual.magnitude() * eventRate;
    }
}
