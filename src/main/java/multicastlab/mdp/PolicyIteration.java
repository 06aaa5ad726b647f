package multicastlab.mdp;

import java.util.ArrayList;
import java.util.List;
import multicastlab.mdp.Evaluation.Residual;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Howard's policy iteration for the least long-run cost per unit time: evaluate, improve, repeat. It stops when the
 * improved policy's own equations hold, which are then Bellman's and bound the optimum from both sides.
 */
final class PolicyIteration {
    private static final int MAX_ITERATIONS = 200;
    /** Up to here every policy is evaluated in full. Beyond, digits that the next improvement discards are skipped. */
    private static final int SMALL_MODEL = 20_000;

    private static final double ACCURACY = 1e-11;
    private static final double ROUNDING = 4e-15;
    private static final double TIE_OVER_ACCURACY = 10;
    /** A decision can miss the best by one tolerance at each of its three comparisons. */
    private static final double TOLERANCES_LOST = 3;

    private static final double WIDEST_ACCEPTED_GAP = 1e-6;

    private final Model model;
    private final double[] values;
    private final Decisions decisions;
    private final Evaluation evaluation;
    private final Improvement improvement;
    private final List<Policy.Iteration> history = new ArrayList<>();

    PolicyIteration(Model model) {
        this.model = model;
        values = new double[model.space().states()];
        decisions = new Decisions(model.space());
        evaluation = new Evaluation(model, decisions, values);
        improvement = new Improvement(model, decisions, values);
    }

    /**
     * Runs to the optimum.
     *
     * @param firstValues relative values to start from, or null to start from the nearest-server policy
     * @param steps if not null, receives the policy of each iteration
     */
    Policy run(double @Nullable [] firstValues, @Nullable List<Policy> steps) {
        try (Progress progress = Progress.start("Policy iteration on " + Text.count(values.length, "state"), 0)) {
            if (firstValues == null) {
                improvement.startWithNearestServer();
            } else {
                System.arraycopy(firstValues, 0, values, 0, values.length);
                improvement.improve(0);
            }
            Residual residual = evaluation.measure();
            double changedShare = 1;
            while (true) {
                long t0 = System.nanoTime(); long p0 = BiCgStab.products; //DBG
Residual evaluated = evaluate(residual, changedShare, progress);
long t1 = System.nanoTime(); //DBG

                int[][] before = steps == null ? decisions.next : decisions.copyOfNext();
                double tolerance = TIE_OVER_ACCURACY * accuracy(evaluated);
                long changed = improvement.improve(tolerance);
                residual = evaluation.measure();
                if (Boolean.getBoolean("dbg2")) System.out.printf("  eval %.2fs %d prod err %.1e mag %.1e, improve %.2fs changed %d err %.1e g %.9f%n", (t1-t0)/1e9, BiCgStab.products-p0, evaluated.error(), evaluated.magnitude(), (System.nanoTime()-t1)/1e9, changed, residual.error(), evaluated.costRate()); //DBG
double lowerBound = Math.max(
                        0,
                        residual.low()
                                - TOLERANCES_LOST * tolerance * model.presence().eventRate());
                history.add(new Policy.Iteration(
                        evaluated.costRate(), (evaluated.high() - evaluated.low()) / 2, lowerBound, changed));
                if (steps != null) {
                    steps.add(policy(before, values.clone(), evaluated, lowerBound));
                }
                if (residual.error() <= TOLERANCES_LOST * tolerance || history.size() == MAX_ITERATIONS) {
                    return certified(policy(decisions.next, values, residual, lowerBound), residual);
                }
                changedShare = (double) changed / values.length / model.space().receivers();
                progress.advance(1);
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
        double costPerEvent = residual.costRate() / model.presence().eventRate();
        return Math.max(ACCURACY * costPerEvent, ROUNDING * residual.magnitude());
    }

    private Policy policy(int[][] next, double[] relativeValues, Residual residual, double lowerBound) {
        double rounding = ROUNDING * residual.magnitude() * model.presence().eventRate();
        Policy.Bounds bounds = new Policy.Bounds(lowerBound, Math.max(0, residual.high()) + rounding);
        return new Policy(model, next, relativeValues, residual.costRate(), bounds, List.copyOf(history));
    }

    private Policy certified(Policy policy, Residual residual) {
        Policy.Bounds bounds = policy.bounds();
        boolean costsNothing = bounds.lower() == 0
                && residual.high()
                        <= 0.1
                                * ACCURACY
                                * residual.magnitude()
                                * model.presence().eventRate();
        if (!(costsNothing || bounds.upper() - bounds.lower() <= WIDEST_ACCEPTED_GAP * bounds.upper())) {
            throw new IllegalStateException("The optimal cost rate lies between " + bounds.lower() + " and "
                    + bounds.upper() + ", and could not be narrowed to six digits. Bring the rates closer together.");
        }
        return policy;
    }
}
