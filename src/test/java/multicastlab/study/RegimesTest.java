package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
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
    void crowdedBreakpointsGetTheDigitsThatTellThemApart() {
        Regimes usual = Regimes.of(Mdp.of(line.withRates(0.1, 0.1)));
        assertThat(usual.breakpointLabels()).containsExactly("0.1667", "0.375", "0.6429");
        assertThat(usual.table().columnNames()).doesNotContain("α in more digits");
        // Rates 100,000 times as high multiply the odds 1/5, 3/5 and 9/5 by as much.
        Regimes crowded = Regimes.of(Mdp.of(line.withRates(1e4, 1e4)));
        assertThat(crowded.breakpointLabels()).containsExactly("0.99995", "0.99998", "0.99999");
        assertThat(crowded.table().getString(3, "α in more digits")).isEqualTo("0.99999 to 1");
    }

    @Test
    void eachRegimesPolicyIsOptimalAllThroughIt() {
        Random random = new Random(4);
        int breakpoints = 0;
        for (int trial = 0; trial < 30; trial++) {
            Network network = Fixtures.random(random, 7, 3, CostKind.of(trial).draws(random));
            Mdp mdp = Mdp.of(Session.of(network, List.of("n5", "n6"), List.of("n1", "n2", "n3"))
                    .withRates(0.3, 0.2));
            Regimes regimes = Regimes.of(mdp);
            breakpoints += regimes.breakpoints().size();
            for (double alpha : Sweep.range(0, 1, 0.04)) {
                int regime = (int) regimes.breakpoints().stream()
                        .filter(point -> point < alpha)
                        .count();
                Policy policy = regimes.policies().get(regime);
                double optimum = mdp.alpha(alpha).solve().costRate();
                assertThat(policy.costRate(alpha))
                        .as("trial %d at %s", trial, alpha)
                        .isCloseTo(optimum, within(1e-9 * optimum));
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

    @Test
    void theUnitOfCostMovesNoBreakpoint() {
        for (double factor : new double[] {1e-9, 0.1, 1000, 1e9}) {
            Regimes regimes = Regimes.of(Mdp.of(Sessions.scaled(line, factor).withRates(0.1, 0.1)));
            assertThat(regimes.breakpoints().stream().mapToDouble(x -> x).toArray())
                    .containsExactly(new double[] {1 / 6.0, 3 / 8.0, 9 / 14.0}, within(1e-12));
        }
    }

    @Test
    void aThresholdNeedsOnlyTheSignButRefusesNaN() {
        for (double size : new double[] {1e-300, 1, Double.POSITIVE_INFINITY}) {
            assertThat(Threshold.between(0, 1, x -> x < 0.3 ? -size : size)).isCloseTo(0.3, within(1e-9));
        }
        assertThatThrownBy(() -> Threshold.between(-1, 2, Math::log)).hasMessageContaining("NaN at -1");
        assertThatThrownBy(() -> Threshold.between(0, 1, x -> x == 0.5 ? Double.NaN : x - 0.3))
                .hasMessageContaining("NaN at 0.5");
        assertThatThrownBy(() -> Threshold.between(0, Double.NaN, x -> x)).hasMessageContaining("finite ends");
    }
}
