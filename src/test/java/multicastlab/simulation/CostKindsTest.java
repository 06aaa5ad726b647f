package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.network.Network;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CostKindsTest {
    private static final Strategy NEAREST = Strategy.nearestServer();

    private static Session session(CostKind kind, int seed) {
        Random random = new Random(seed);
        Network network = Fixtures.random(random, 10, random.nextInt(8), kind.draws(random));
        return Session.of(network, List.of("n0", "n9"), List.of("n3", "n5", "n7", "n8"));
    }

    @ParameterizedTest
    @EnumSource
    void simulationAgreesWithTheExactValues(CostKind kind) {
        for (int seed = 0; seed < 6; seed++) {
            Session session = session(kind, seed);
            for (Strategy rule : Strategy.paper()) {
                Estimate cost =
                        Simulation.of(session).events(4000).seed(seed).run(rule).costRate(0.5);
                assertThat(cost.mean())
                        .isCloseTo(ExactEvaluation.of(session, rule).costRate(0.5), within(2.5 * cost.halfWidth()));
            }
        }
    }

    /** On a tree with one server no route can tie, and every rule has KMB's links. */
    @ParameterizedTest
    @EnumSource
    void scalingTheCostsScalesTheMeasuresAndLeavesTheRatios(CostKind kind) {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            Network tree = Fixtures.random(random, 10, 0, kind.draws(random));
            Session session = Session.of(tree, List.of("n0"), List.of("n1", "n3", "n5", "n9"));
            double plain =
                    Simulation.of(session).events(300).run(NEAREST).treeCost().mean();
            for (double factor : new double[] {0.1, 1000}) {
                Session scaled = session.withNetwork(tree.withCosts(link -> factor * link.cost()));
                SimulationResult run =
                        Simulation.of(scaled).events(300).againstKmb().run(NEAREST);
                assertThat(run.treeCost().mean()).isCloseTo(factor * plain, within(1e-9 * factor * plain));
                assertThat(run.kmbRatio().mean()).isCloseTo(1, within(1e-9));
                assertThat(run.shareWithin(1).mean()).isEqualTo(1);
            }
        }
    }
}
