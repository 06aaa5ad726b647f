package multicastlab.mdp.internal.evaluation;

import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;

/**
 * The corrector for rates of similar size. It solves for the even blocks alone, two events at a time, and the odd ones
 * then follow. That halves the unknowns, and uses all cores.
 */
final class TwoEventCorrector implements Corrector {
    private final PolicyEquations equations;
    private final StateSpace space;
    private final double[] scratch;
    private final BiCgStab solver;

    TwoEventCorrector(PolicyEquations equations) {
        this.equations = equations;
        space = equations.space;
        scratch = new double[space.states()];
        solver = new BiCgStab(space.evenStates());
    }

    @Override
    public void correct(double[] values, double[] errors, double goal, Progress progress) {
        space.forEvenBlocks(block -> {
            equations.step(block, errors, scratch);
            equations.add(block, scratch, errors);
        });
        double[] correction = solver.solve(this::apply, errors, goal, progress);
        space.forEvenBlocks(block -> equations.add(block, correction, values));
        space.forOddBlocks(block -> {
            equations.step(block, correction, scratch);
            equations.add(block, errors, scratch);
            equations.add(block, scratch, values);
        });
    }

    private void apply(double[] in, double[] out) {
        space.forOddBlocks(block -> equations.step(block, in, scratch));
        space.forEvenBlocks(block -> {
            equations.step(block, scratch, out);
            equations.subtractFrom(block, in, out);
        });
    }
}
