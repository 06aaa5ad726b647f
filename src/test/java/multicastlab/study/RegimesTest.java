package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import multicastlab.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class RegimesTest {
    private final Session line = Session.of(Fixtures.line(), List.of("s1", "s2"), List.of("r1", "r2"));

    @Test
    void figure5ChangesAtThreeExactValues() {
        Regimes regimes = Regimes.of(Mdp.of(line.withRates(0.1, 0.1)));
        assertThat(regimes.breakpoints().stream().mapToDouble(x -> x).toArray())
                .containsExactly(new double[] {1 / 6.0, 3 / 8.0, 9 / 14.0}, within(1e-12));
        assertThat(regimes.table().doubleColumn("to α").getDouble(3)).isEqualTo(1);
        assertThat(regimes.table().doubleColumn("from α").getDouble(2)).isCloseTo(0.375, within(1e-12));
    }

    @Test
    void eachRegimesPolicyIsOptimalAllThroughIt() {
        Random random = new Random(4);
        int breakpoints = 0;
        for (int trial = 0; trial < 30; trial++) {
            Network network = Fixtures.random(random, 7, 3, () -> random.nextInt(6));
            Mdp mdp = Mdp.of(Session.of(network, List.of("n5", "n6"), List.of("n1", "n2", "n3"))
                    .withRates(0.3, 0.2));
            Regimes regimes = Regimes.of(mdp);
            breakpoints += regimes.breakpoints().size();
            for (double alpha : Sweep.range(0, 1, 0.04)) {
                int regime = (int) regimes.breakpoints().stream()
                        .filter(point -> point < alpha)
                        .count();
                Policy policy = regimes.policies().get(regime);
                assertThat(policy.costRate(alpha))
                        .isCloseTo(mdp.alpha(alpha).solve().costRate(), within(1e-8));
            }
        }
        assertThat(breakpoints).isGreaterThan(30);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/expected/threshold.csv", numLinesToSkip = 1)
    void figure6MatchesTheIndependentImplementation(double alpha, double rate, double expected) {
        Session session = line.withRates("r1", 0.001, 0.01).withRates("r2", rate, rate);
        double threshold = Threshold.between(
                0,
                20,
                cost -> Mdp.of(session.withNetwork(Fixtures.line().withCost("s1", "r1", cost)))
                        .alpha(alpha)
                        .solve()
                        .advantage(State.of(0, 0), State.of(1, 0), State.of(2, 0)));
        assertThat(threshold).isCloseTo(expected, within(1e-4));
    }

    @Test
    void aRangeWithoutAFlipIsExplained() {
        assertThatThrownBy(() -> Threshold.between(0, 1, x -> x + 1)).hasMessageContaining("Widen the range");
    }
}
