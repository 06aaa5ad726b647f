package multicastlab.mdp.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StationaryTest {
    private static final int RECEIVERS = 9;
    private static final int SETS = 1 << RECEIVERS;

    @Test
    void iterationAgreesWithEliminationOnStiffChains() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            int bits = 8;
            double[] speed =
                    random.ints(bits, 0, 5).mapToDouble(i -> Math.pow(10, -i)).toArray();
            int[][] targets = new int[1 << bits][];
            double[][] rates = new double[1 << bits][];
            Arrays.setAll(
                    targets,
                    state -> IntStream.range(0, bits).map(i -> state ^ 1 << i).toArray());
            Arrays.setAll(
                    rates,
                    state -> Arrays.stream(speed)
                            .map(s -> s * (0.1 + random.nextDouble()))
                            .toArray());
            MarkovChain chain = MarkovChain.of(Arrays.asList(targets), Arrays.asList(rates));
            assertThat(Stationary.byCycles(chain)).containsExactly(Stationary.byElimination(chain), within(1e-10));
        }
    }

    /**
     * Everyone follows the first receiver's server, and only receiver 0 picks the second. The session may empty as
     * rarely as once in 10^27 events, yet the second server has exactly a ninth of the busy time.
     */
    @ParameterizedTest
    @ValueSource(doubles = {2, 0.5, 0.2, 0.001})
    void cyclesWeighServersThatAreAlmostNeverLeft(double leaveRate) {
        List<int[]> targets = new ArrayList<>();
        List<double[]> rates = new ArrayList<>();
        for (int state = 0; state < 2 * SETS - 1; state++) {
            int offset = state < SETS ? 0 : SETS - 1;
            int set = state - offset;
            targets.add(IntStream.range(0, RECEIVERS)
                    .map(i -> set == 1 << i ? 0 : (set ^ 1 << i) + (set == 0 && i == 0 ? SETS - 1 : offset))
                    .toArray());
            rates.add(IntStream.range(0, RECEIVERS)
                    .mapToDouble(i -> (set >> i & 1) == 1 ? leaveRate : 1)
                    .toArray());
        }
        double[] shares = Stationary.byCycles(MarkovChain.of(targets, rates));
        double empty = Math.pow(leaveRate / (1 + leaveRate), RECEIVERS);
        assertThat(shares[0]).isCloseTo(empty, withinPercentage(1e-7));
        assertThat(Arrays.stream(shares, SETS, shares.length).sum())
                .isCloseTo((1 - empty) / RECEIVERS, withinPercentage(1e-7));
    }
}
