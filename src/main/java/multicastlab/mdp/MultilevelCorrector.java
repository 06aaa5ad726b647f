package multicastlab.mdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import multicastlab.progress.Progress;

/**
 * The corrector for stiff rates. Where one receiver stays for thousands of the others' events, plain iteration needs as
 * many steps to feel its choice of server. This one preconditions with repeated {@link Lumping}, for which it stores
 * the policy's transitions.
 */
final class MultilevelCorrector implements Corrector {
    private static final int MAX_WEIGHT_CYCLES = 12;
    private static final double WEIGHT_ACCURACY = 1e-2;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Level(MarkovChain chain, double[] weights, Lumping lumping) {}

    private final PolicyEquations equations;
    private final StateSpace space;
    private final double[] weights;
    private final BiCgStab solver;
    private final List<Level> levels = new ArrayList<>();

    MultilevelCorrector(PolicyEquations equations) {
        this.equations = equations;
        space = equations.space;
        weights = new double[space.states()];
        Arrays.fill(weights, 1.0 / weights.length);
        solver = new BiCgStab(space.states());
    }

    @Override
    public void correct(double[] values, double[] errors, double goal, Progress progress) {
        buildLevels(progress);
        BiCgStab.Operator preconditioned = (in, out) -> {
            double[] guess = guess(in);
            space.forEachBlock(block -> {
                equations.step(block, guess, out);
                equations.subtractFrom(block, guess, out);
            });
        };
        double[] correction = guess(solver.solve(preconditioned, errors, goal, progress));
        space.forEachBlock(block -> equations.add(block, correction, values));
        levels.clear();
    }

    private void buildLevels(Progress progress) {
        MarkovChain chain = chain();
        for (int cycle = 0; cycle < MAX_WEIGHT_CYCLES && Stationary.refine(chain, weights) > WEIGHT_ACCURACY; cycle++) {
            progress.advance(0);
        }
        for (double[] levelWeights = weights; chain.size() > 1; ) {
            Lumping lumping = new Lumping(chain, levelWeights);
            levels.add(new Level(chain, levelWeights, lumping));
            chain = lumping.coarse;
            levelWeights = lumping.lumpWeights;
        }
    }

    private MarkovChain chain() {
        int events = space.receivers();
        int[] first = new int[space.states() + 1];
        Arrays.setAll(first, state -> state * events);
        int[] targets = new int[space.states() * events];
        double[] rates = new double[targets.length];
        space.forEachBlock(block -> {
            for (int state = space.start(block); state < space.end(block); state++) {
                for (int receiver = 0; receiver < events; receiver++) {
                    targets[first[state] + receiver] = equations.decisions.next[receiver][state];
                    rates[first[state] + receiver] = equations.presence.rate(block, receiver);
                }
            }
        });
        double[] anywhere = new double[space.states()];
        Arrays.fill(anywhere, 1.0 / anywhere.length);
        return new MarkovChain(first, targets, rates, equations.damping, anywhere);
    }

    /** An approximate correction for these errors. */
    private double[] guess(double[] errors) {
        double[] costRates = new double[errors.length];
        space.forEachBlock(block -> {
            // An error that a whole block shares is none, and would swamp the rest if presence changes slowly.
            double shared = weightedMean(errors, weights, space.start(block), space.end(block));
            double rate = equations.presence.rate(block);
            for (int state = space.start(block); state < space.end(block); state++) {
                costRates[state] = rate * (errors[state] - shared);
            }
        });
        double[] guess = cycle(0, costRates);
        space.forEachBlock(block -> equations.centre(block, guess));
        return guess;
    }

    private double[] cycle(int depth, double[] costRates) {
        double[] values = new double[costRates.length];
        if (depth == levels.size()) {
            return values;
        }
        Level level = levels.get(depth);
        int[] lumps = level.lumping.lumps;
        double mean = weightedMean(costRates, level.weights, 0, costRates.length);
        Arrays.setAll(costRates, state -> costRates[state] - mean);
        level.chain.relax(values, costRates, true);
        double[] unexplained = new double[level.lumping.coarse.size()];
        for (int state = 0; state < lumps.length; state++) {
            double share = level.weights[state] / level.lumping.lumpWeights[lumps[state]];
            unexplained[lumps[state]] += share * level.chain.unexplained(state, values, costRates);
        }
        double[] shifts = cycle(depth + 1, unexplained);
        Arrays.setAll(values, state -> values[state] + shifts[lumps[state]]);
        level.chain.relax(values, costRates, false);
        return values;
    }

    private static double weightedMean(double[] values, double[] weights, int from, int to) {
        double sum = 0;
        double total = 0;
        for (int i = from; i < to; i++) {
            sum += weights[i] * values[i];
            total += weights[i];
        }
        return sum / total;
    }
}
