package multicastlab.mdp;

import java.util.Arrays;
import multicastlab.progress.Progress;

/**
 * Howard's value determination, without a matrix.
 *
 * <p>Let ρ(s) = cost rate(s) + Σ rate × (value(next) − value(s)). Under any policy the long-run mean of ρ is that of
 * the cost rate, and each block's share of time is known. So the blocks' least and greatest ρ bracket the policy's cost
 * rate for any values, and the values are right when ρ is constant on each block. Each block's values have mean 0,
 * which takes the comings and goings themselves, however slow or periodic, out of the equations.
 */
final class Evaluation {
    /**
     * Damps each correction, as a share of the slowest leave rate. A poor policy can stay with the wrong server for
     * 10^40 time units; its exact values would drown all other digits, and it is enough to see that they are large.
     */
    private static final double DAMPING = 1e-8;

    private static final int MAX_CORRECTIONS = 4;

    /**
     * How far the values are from right.
     *
     * @param low the least that the cost rate can be
     * @param high the most that it can be
     * @param error the largest error of one state's equation, as a cost per event
     * @param magnitude the size of the largest term, which limits what rounding lets us reach
     */
    record Residual(double low, double high, double error, double magnitude) {
        double costRate() {
            return Math.max(0, (low + high) / 2);
        }
    }

    private final StateSpace space;
    private final Presence presence;
    private final Decisions decisions;
    private final double[] values;
    private final double[] errors;
    private final double[] scratch;
    private final double[][] byBlock;
    private final double damping;
    private final BiCgStab solver;

    Evaluation(Model model, Decisions decisions, double[] values) {
        this.space = model.space();
        this.presence = model.presence();
        this.decisions = decisions;
        this.values = values;
        errors = new double[values.length];
        scratch = new double[values.length];
        byBlock = new double[4][space.blocks()];
        damping = DAMPING * presence.slowestLeaveRate();
        solver = new BiCgStab(space.evenStates());
    }

    /** Corrects the values, from the last {@link #measure}, until the error is small enough or stops falling. */
    Residual reduce(Residual start, double goal, Progress progress) {
        Residual residual = start;
        for (int round = 0; round < MAX_CORRECTIONS && residual.error > goal; round++) {
            double before = residual.error;
            correct(goal, progress);
            residual = measure();
            if (residual.error > before / 2) {
                break;
            }
        }
        return residual;
    }

    Residual measure() {
        space.forEachBlock(this::measure);
        double low = 0;
        double high = 0;
        for (int block = 0; block < space.blocks(); block++) {
            low += presence.probability(block) * byBlock[0][block];
            high += presence.probability(block) * byBlock[1][block];
        }
        return new Residual(low, high, max(byBlock[2]), max(byBlock[3]));
    }

    private static double max(double[] numbers) {
        return Arrays.stream(numbers).max().orElseThrow();
    }

    private void measure(int block) {
        int start = space.start(block);
        int end = start + space.size(block);
        double rate = presence.rate(block);
        expectNext(block, rate, values, errors);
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
        centre(block, errors);
        byBlock[0][block] = rate * least;
        byBlock[1][block] = rate * most;
        byBlock[2][block] = most - least;
        byBlock[3][block] = magnitude;
    }

    /** Solves for the even blocks alone, two events at a time; the odd ones then follow. That halves the unknowns. */
    private void correct(double goal, Progress progress) {
        space.forEvenBlocks(block -> {
            step(block, errors, scratch);
            add(block, scratch, errors);
        });
        double[] correction = solver.solve(
                (in, out) -> {
                    progress.advance(0);
                    space.forOddBlocks(block -> step(block, in, scratch));
                    space.forEvenBlocks(block -> {
                        step(block, scratch, out);
                        for (int state = space.start(block) + space.size(block) - 1;
                                state >= space.start(block);
                                state--) {
                            out[state] = in[state] - out[state];
                        }
                    });
                },
                errors,
                goal / 4);
        space.forEvenBlocks(block -> add(block, correction, values));
        space.forOddBlocks(block -> {
            step(block, correction, scratch);
            add(block, errors, scratch);
            add(block, scratch, values);
        });
    }

    private void step(int block, double[] in, double[] out) {
        expectNext(block, presence.rate(block) + damping, in, out);
        centre(block, out);
    }

    /** The expected value after the next event, for each state of a block. This loop is most of the solver's time. */
    private void expectNext(int block, double totalRate, double[] in, double[] out) {
        int start = space.start(block);
        int end = start + space.size(block);
        Arrays.fill(out, start, end, 0);
        for (int receiver = 0; receiver < space.receivers(); receiver++) {
            double chance = presence.rate(block, receiver) / totalRate;
            int[] next = decisions.next[receiver];
            for (int state = start; state < end; state++) {
                out[state] += chance * in[next[state]];
            }
        }
    }

    private void centre(int block, double[] vector) {
        int start = space.start(block);
        int end = start + space.size(block);
        // Differences from the first entry keep a large common part from costing digits.
        double first = vector[start];
        double sum = 0;
        for (int state = start; state < end; state++) {
            sum += vector[state] - first;
        }
        double mean = sum / (end - start);
        for (int state = start; state < end; state++) {
            vector[state] = vector[state] - first - mean;
        }
    }

    private void add(int block, double[] from, double[] to) {
        int end = space.start(block) + space.size(block);
        for (int state = space.start(block); state < end; state++) {
            to[state] += from[state];
        }
    }
}
