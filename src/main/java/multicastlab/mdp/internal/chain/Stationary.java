package multicastlab.mdp.internal.chain;

import java.util.Arrays;
import multicastlab.progress.Progress;

/** The long-run share of time in each state of a chain. Neither method subtracts, so rare states keep their digits. */
final class Stationary {
    private static final int MAX_CYCLES = 5000;
    private static final double ACCURACY = 1e-13;

    private Stationary() {}

    /** Grassmann, Taksar and Heyman's elimination. */
    static double[] byElimination(MarkovChain chain) {
        double[][] rates = chain.matrix();
        for (int last = chain.size() - 1; last > 0; last--) {
            Progress.checkInterrupt();
            double[] out = rates[last];
            double total = Arrays.stream(out, 0, last).sum();
            for (int from = 0; from < last; from++) {
                double[] row = rates[from];
                double share = row[last] / total;
                row[last] = share;
                for (int to = 0; share > 0 && to < last; to++) {
                    row[to] += share * out[to];
                }
            }
        }
        double[] weights = new double[chain.size()];
        weights[0] = 1;
        for (int to = 1; to < weights.length; to++) {
            for (int from = 0; from < to; from++) {
                weights[to] += weights[from] * rates[from][to];
            }
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    static double[] byCycles(MarkovChain chain) {
        double[] weights = new double[chain.size()];
        Arrays.fill(weights, 1.0 / weights.length);
        try (Progress progress = Progress.start("Finding long-run probabilities", 0)) {
            for (int cycle = 0; cycle < MAX_CYCLES; cycle++) {
                if (refine(chain, weights) <= ACCURACY) {
                    return weights;
                }
                progress.advance(1);
            }
        }
        throw new IllegalStateException(
                "The long-run probabilities did not converge. Use fewer receivers, or simulate.");
    }

    /** One multilevel cycle. Returns the largest relative change of a weight. */
    static double refine(MarkovChain chain, double[] weights) {
        double[] before = weights.clone();
        cycle(chain, weights);
        double change = 0;
        for (int state = 0; state < weights.length; state++) {
            change = Math.max(change, Math.abs(weights[state] - before[state]) / (weights[state] + before[state]));
        }
        return change;
    }

    private static void cycle(MarkovChain chain, double[] weights) {
        if (chain.size() == 1) {
            weights[0] = 1;
            return;
        }
        chain.balance(weights);
        chain.balance(weights);
        Lumping lumping = new Lumping(chain, weights);
        double[] corrected = lumping.lumpWeights.clone();
        cycle(lumping.coarse, corrected);
        for (int state = 0; state < weights.length; state++) {
            weights[state] =
                    weights[state] / lumping.lumpWeights[lumping.lumps[state]] * corrected[lumping.lumps[state]];
        }
        chain.balance(weights);
        chain.balance(weights);
    }
}
