package multicastlab.mdp;

import java.util.Arrays;
import multicastlab.progress.Progress;

/**
 * Finds the stationary distribution of an irreducible continuous-time Markov chain, in which as much flows into each
 * state as out of it. A small chain is solved by elimination, a large one by iteration.
 */
final class BalanceEquations {
    private static final int ELIMINATION_LIMIT = 800;
    private static final int ROUNDS = 40;
    private static final int STEPS_PER_ROUND = 500;
    private static final double TOLERANCE = 1e-14;

    private final int[][] targets;
    private final double[][] rates;
    private final int size;
    private final double[] outflow;

    /** State i moves to {@code targets[i][k]}, which is not i, at {@code rates[i][k]}. */
    BalanceEquations(int[][] targets, double[][] rates) {
        this.targets = targets;
        this.rates = rates;
        size = targets.length;
        outflow = Arrays.stream(rates).mapToDouble(BalanceEquations::sum).toArray();
    }

    double[] solve(double[] guess) {
        return size <= ELIMINATION_LIMIT ? eliminate() : iterate(guess);
    }

    /** The Grassmann-Taksar-Heyman algorithm. It never subtracts, so rates of any sizes lose no digits. */
    double[] eliminate() {
        double[][] flow = new double[size][size];
        for (int from = 0; from < size; from++) {
            for (int k = 0; k < targets[from].length; k++) {
                flow[from][targets[from][k]] += rates[from][k];
            }
        }
        for (int last = size - 1; last > 0; last--) {
            Progress.checkInterrupt();
            double leaving = Arrays.stream(flow[last], 0, last).sum();
            for (int from = 0; from < last; from++) {
                flow[from][last] /= leaving;
                double through = flow[from][last];
                for (int to = 0; through > 0 && to < last; to++) {
                    flow[from][to] += through * flow[last][to];
                }
            }
        }
        double[] shares = new double[size];
        shares[0] = 1;
        for (int to = 1; to < size; to++) {
            for (int from = 0; from < to; from++) {
                shares[to] += shares[from] * flow[from][to];
            }
        }
        double total = sum(shares);
        return Arrays.stream(shares).map(share -> share / total).toArray();
    }

    /**
     * BiCGSTAB on x − Gx + guess × Σx = guess, where G is a Gauss-Seidel sweep; the solution has Gx = x and Σx = 1.
     * Sweeps alone would crawl when some receivers are thousands of times slower than others.
     */
    double[] iterate(double[] guess) {
        double[] shares = guess.clone();
        try (Progress progress = Progress.start("Solving the chain", 0)) {
            for (int round = 0; round < ROUNDS; round++) {
                double[] residual = plus(guess, -1, apply(shares, guess));
                if (norm(residual) <= TOLERANCE) {
                    return shares;
                }
                shares = plus(shares, 1, correction(residual, guess, progress));
            }
        }
        throw new IllegalStateException("The chain's equations did not converge, as happens when rates differ by many"
                + " orders of magnitude. Bring the rates closer together, or use fewer receivers.");
    }

    private double[] correction(double[] target, double[] guess, Progress progress) {
        double[] solution = new double[size];
        double[] residual = target;
        double[] direction = target;
        double overlap = dot(target, target);
        for (int step = 0; step < STEPS_PER_ROUND && norm(residual) > TOLERANCE / 10; step++) {
            progress.advance(1);
            double[] image = apply(direction, guess);
            double stride = overlap / dot(target, image);
            double[] halfway = plus(residual, -stride, image);
            double[] halfwayImage = apply(halfway, guess);
            double damping = norm(halfway) == 0 ? 0 : dot(halfwayImage, halfway) / dot(halfwayImage, halfwayImage);
            if (!Double.isFinite(stride * damping)) {
                break; // The method has broken down; the next round restarts it.
            }
            solution = plus(plus(solution, stride, direction), damping, halfway);
            residual = plus(halfway, -damping, halfwayImage);
            double nextOverlap = dot(target, residual);
            direction = plus(residual, nextOverlap / overlap * stride / damping, plus(direction, -damping, image));
            overlap = nextOverlap;
        }
        return solution;
    }

    private double[] apply(double[] shares, double[] guess) {
        double[] inflow = new double[size];
        for (int from = 0; from < size; from++) {
            spread(from, shares[from], inflow, false);
        }
        double total = sum(shares);
        double[] result = new double[size];
        for (int state = 0; state < size; state++) {
            double swept = inflow[state] / outflow[state];
            spread(state, swept, inflow, true);
            result[state] = shares[state] - swept + guess[state] * total;
        }
        return result;
    }

    /** Adds a state's flow to the later states, or to the earlier ones. */
    private void spread(int from, double share, double[] inflow, boolean later) {
        for (int k = 0; k < targets[from].length; k++) {
            if ((targets[from][k] > from) == later) {
                inflow[targets[from][k]] += share * rates[from][k];
            }
        }
    }

    private static double[] plus(double[] base, double factor, double[] added) {
        double[] result = new double[base.length];
        Arrays.setAll(result, i -> base[i] + factor * added[i]);
        return result;
    }

    private static double dot(double[] one, double[] other) {
        double total = 0;
        for (int i = 0; i < one.length; i++) {
            total += one[i] * other[i];
        }
        return total;
    }

    private static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }
}
