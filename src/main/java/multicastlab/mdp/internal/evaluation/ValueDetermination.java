package multicastlab.mdp.internal.evaluation;

import java.util.Arrays;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;

/**
 * Howard's value determination, without a matrix.
 *
 * <p>Let ρ(s) = cost rate(s) + Σ rate × (value(next) − value(s)). Under any policy the long-run mean of ρ is that of
 * the cost rate, and each block's share of time is known. So the blocks' least and greatest ρ bracket the policy's cost
 * rate for any values, and the values are right when ρ is constant on each block. Each block's values have mean 0,
 * which takes the comings and goings themselves, however slow or periodic, out of the equations.
 */
public final class ValueDetermination {
    private static final int MAX_CORRECTIONS = 4;

    /**
     * How far the values are from right.
     *
     * @param low the least that the cost rate can be
     * @param high the most that it can be
     * @param error the largest error of one state's equation, as a cost per event
     * @param magnitude the size of the largest term, which limits what rounding lets us reach
     */
    public record Residual(double low, double high, double error, double magnitude) {
        public double costRate() {
            return Math.max(0, (low + high) / 2);
        }
    }

    private final StateSpace space;
    private final Model model;
    private final Decisions decisions;
    private final double[] values;
    private final double[] errors;
    // Each block's part of a residual. They are combined in order, so the sums do not depend on the threads.
    private final double[] blockLows;
    private final double[] blockHighs;
    private final double[] blockErrors;
    private final double[] blockMagnitudes;

    private final PolicyEquations equations;
    private final Corrector corrector;

    public ValueDetermination(Model model, Decisions decisions, double[] values) {
        this.space = model.space();
        this.model = model;
        this.decisions = decisions;
        this.values = values;
        errors = new double[values.length];
        blockLows = new double[space.blocks()];
        blockHighs = new double[space.blocks()];
        blockErrors = new double[space.blocks()];
        blockMagnitudes = new double[space.blocks()];
        equations = new PolicyEquations(model, decisions);
        corrector =
                Model.isStiff(model.session()) ? new MultilevelCorrector(equations) : new TwoEventCorrector(equations);
    }

    /** Corrects the values, from the last {@link #measure}, until the error is small enough or stops falling. */
    public Residual reduce(Residual start, double goal, Progress progress) {
        Residual residual = start;
        for (int round = 0; round < MAX_CORRECTIONS && residual.error > goal; round++) {
            double before = residual.error;
            corrector.correct(values, errors, goal / 4, progress);
            residual = measure();
            if (residual.error > before / 2) {
                break;
            }
        }
        return residual;
    }

    public Residual measure() {
        space.forEachBlock(this::measure);
        double low = 0;
        double high = 0;
        for (int block = 0; block < space.blocks(); block++) {
            low += model.probability(block) * blockLows[block];
            high += model.probability(block) * blockHighs[block];
        }
        return new Residual(low, high, max(blockErrors), max(blockMagnitudes));
    }

    private static double max(double[] numbers) {
        return Arrays.stream(numbers).max().orElseThrow();
    }

    private void measure(int block) {
        int start = space.start(block);
        int end = space.end(block);
        double rate = model.rate(block);
        equations.expectNext(block, rate, values, errors);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double magnitude = 0;
        for (int state = start; state < end; state++) {
            double perEvent = decisions.costRates[state] / rate;
            errors[state] += perEvent - values[state];
            least = Math.min(least, errors[state]);
            most = Math.max(most, errors[state]);
            magnitude = Math.max(magnitude, perEvent + Math.abs(values[state]));
        }
        equations.centre(block, errors);
        blockLows[block] = rate * least;
        blockHighs[block] = rate * most;
        blockErrors[block] = most - least;
        blockMagnitudes[block] = magnitude;
    }
}
