package multicastlab.mdp.internal.evaluation;

import java.util.Arrays;
import multicastlab.mdp.internal.chain.ChainLevels;
import multicastlab.mdp.internal.chain.MarkovChain;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;

/**
 * The corrector for stiff rates. Where one receiver stays for thousands of the others' events, plain iteration needs as
 * many steps to feel its choice of server. This one preconditions with {@link ChainLevels}, for which it stores
 * the policy's transitions.
 */
final class MultilevelCorrector implements Corrector {
    private final PolicyEquations equations;
    private final StateSpace space;
    private final double[] weights;
    private final BiCgStab solver;

    MultilevelCorrector(PolicyEquations equations) {
        this.equations = equations;
        space = equations.space;
        weights = new double[space.states()];
        Arrays.fill(weights, 1.0 / weights.length);
        solver = new BiCgStab(space.states());
    }

    @Override
    public void correct(double[] values, double[] errors, double goal, Progress progress) {
        ChainLevels levels = new ChainLevels(chain(), weights, progress);
        BiCgStab.Operator preconditioned = (in, out) -> {
            double[] guess = guess(levels, in);
            space.forEachBlock(block -> {
                equations.step(block, guess, out);
                equations.subtractFrom(block, guess, out);
            });
        };
        double[] correction = guess(levels, solver.solve(preconditioned, errors, goal, progress));
        space.forEachBlock(block -> equations.add(block, correction, values));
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
                    rates[first[state] + receiver] = equations.model.rate(block, receiver);
                }
            }
        });
        double[] anywhere = new double[space.states()];
        Arrays.fill(anywhere, 1.0 / anywhere.length);
        return new MarkovChain(first, targets, rates, equations.damping, anywhere);
    }

    /** An approximate correction for these errors. */
    private double[] guess(ChainLevels levels, double[] errors) {
        double[] costRates = new double[errors.length];
        space.forEachBlock(block -> {
            // An error that a whole block shares is none, and would swamp the rest if presence changes slowly.
            double shared = ChainLevels.weightedMean(errors, weights, space.start(block), space.end(block));
            double rate = equations.model.rate(block);
            for (int state = space.start(block); state < space.end(block); state++) {
                costRates[state] = rate * (errors[state] - shared);
            }
        });
        double[] guess = levels.values(costRates);
        space.forEachBlock(block -> equations.centre(block, guess));
        return guess;
    }
}
