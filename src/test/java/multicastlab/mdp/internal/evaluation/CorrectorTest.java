package multicastlab.mdp.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.mdp.internal.iteration.PolicyIteration;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Policy iteration repeats a poor correction until it is good, so only a direct test shows that one is enough. */
class CorrectorTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneCorrectionSolvesTheEquations(boolean stiff) {
        Session mesh = Sessions.of("mesh-2x6.csv").withRates(0.3, 0.2);
        Model model = new Model(stiff ? mesh.withRates("r2", 1e-4, 1e-4) : mesh, 0.5);
        StateSpace space = model.space();
        Decisions decisions = new Decisions(space);
        Random random = new Random(1);
        int[][] next = PolicyIteration.solve(model, true, null, null, () -> {}).next();
        System.arraycopy(next, 0, decisions.next, 0, next.length);
        PolicyEquations equations = new PolicyEquations(model, decisions);

        double[] expected = random.doubles(space.states()).toArray();
        double[] errors = new double[space.states()];
        space.forEachBlock(block -> equations.centre(block, expected));
        space.forEachBlock(block -> {
            equations.step(block, expected, errors);
            equations.subtractFrom(block, expected, errors);
        });
        double[] values = new double[space.states()];
        try (Progress progress = Progress.start("test", 0)) {
            (stiff ? new MultilevelCorrector(equations) : new TwoEventCorrector(equations))
                    .correct(values, errors, 1e-13, progress);
        }
        assertThat(values).containsExactly(expected, within(1e-8));
    }
}
