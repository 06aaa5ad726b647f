package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import org.junit.jupiter.api.Test;

class MeasuresTest {
    private final Session line = Sessions.of("two-receivers.csv").withRates(1, 1);

    @Test
    void receiversThatDifferInOneRateOnlyAreNotTakenForAlike() {
        for (Session session : List.of(line.withRates("r2", 1, 9), line.withRates("r2", 9, 1))) {
            Estimate simulated = Simulation.of(session)
                    .events(20_000)
                    .run(Strategy.nearestServer())
                    .treeCost();
            assertThat(simulated.mean())
                    .isCloseTo(
                            ExactEvaluation.of(session, Strategy.nearestServer())
                                    .treeCost(),
                            within(0.3));
        }
    }

    @Test
    void aRatioThatEverySampleSharesHasNoUncertainty() {
        Session dearer = line.withNetwork(line.network().withCosts(link -> 3 * link.cost()));
        SimulationResult plain = Simulation.of(line).events(2000).run(Strategy.nearestNode());
        Estimate ratio = Simulation.of(dearer)
                .events(2000)
                .run(Strategy.nearestNode())
                .over(plain)
                .treeCost();
        assertThat(plain.treeCost().halfWidth()).isGreaterThan(0.1);
        assertThat(ratio.mean()).isCloseTo(3, within(1e-9));
        assertThat(ratio.halfWidth()).isCloseTo(0, within(1e-9));
    }

    @Test
    void aRatiosIntervalDoesNotDependOnTheUnitOfCost() {
        Session dearer = line.withNetwork(line.network().withCosts(link -> 3 * link.cost()));
        assertThat(ratioOfTwoRules(dearer).halfWidth())
                .isPositive()
                .isCloseTo(ratioOfTwoRules(line).halfWidth(), within(1e-9));
    }

    private static Estimate ratioOfTwoRules(Session session) {
        Simulation simulation = Simulation.of(session).events(2000);
        return simulation
                .run(Strategy.nearestNode())
                .over(simulation.run(Strategy.nearestServer()))
                .treeCost();
    }

    @Test
    void aComparisonsTableHasThePathLengths() {
        Comparison comparison = Simulation.of(line).events(500).compare(Strategy.nearestNode());
        SimulationResult run = comparison.of(Strategy.nearestNode());
        assertThat(comparison.table().doubleColumn("longest path").get(0))
                .isEqualTo(run.longestPath().mean());
        assertThat(comparison.table().doubleColumn("mean path").get(0))
                .isEqualTo(run.meanPath().mean());
    }

    @Test
    void aPolicysResultIsFoundByThePolicy() {
        Policy thrifty = Mdp.of(line).alpha(1).solve();
        Policy calm = Mdp.of(line).alpha(0).solve();
        Comparison both = Simulation.of(line).events(500).compare(thrifty.asStrategy(), calm.asStrategy());
        assertThat(List.of(both.of(thrifty.asStrategy()), both.of(calm.asStrategy())))
                .isEqualTo(both.results());
        assertThat(calm.asStrategy().named("calm")).isEqualTo(calm.asStrategy().named("calm"));
    }

    @Test
    void eachNetworksOwnPolicyIsAveragedUnderItsName() {
        Strategy here = Mdp.of(line).solve().asStrategy();
        Strategy there = Mdp.of(line.withRates(2, 1)).solve().asStrategy();
        Comparison one = Simulation.of(line).events(500).compare(here);
        Comparison other = Simulation.of(line.withRates(2, 1)).events(500).compare(there);
        assertThat(Comparison.meanOf(List.of(one, other)).of(here).treeCost().mean())
                .isCloseTo(
                        (one.of(here).treeCost().mean()
                                        + other.of(there).treeCost().mean())
                                / 2,
                        within(1e-12));
        assertThatThrownBy(() -> one.of(there)).hasMessageContaining("another rule of the same name");
    }

    @Test
    void anIntervalIncludesItsEnds() {
        assertThat(List.of(0.9, 1.0, 3.0, 3.1))
                .map(new Estimate(2, 1)::covers)
                .containsExactly(false, true, true, false);
    }

    @Test
    void theFirstAndLastEventsCanBeDescribed() {
        Trace trace = Trace.of("r1", "r2", "r1");
        assertThat(List.of(trace.describe(1), trace.describe(3))).containsExactly("r1 joins", "r1 leaves");
    }
}
