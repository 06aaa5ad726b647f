package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import org.apache.commons.math3.distribution.ConstantRealDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings in which a simulation can be sure of a wrong answer. */
class BiasTest {
    private static final Session LINE = Sessions.of("two-receivers.csv");
    private static final Strategy NEAREST = Strategy.nearestServer();

    /** Twice the half width is four standard errors. */
    private static void assertAgrees(Estimate estimate, double exact) {
        assertThat(estimate.mean()).isCloseTo(exact, within(2 * estimate.halfWidth()));
    }

    /** Alone, either receiver has KMB's tree. Together they cost 14 against 11, after a third of the sampled events. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 10})
    void noStrideBiasesTheRatioToKmb(int stride) {
        Estimate ratio = Simulation.of(LINE)
                .events(3000L * stride)
                .againstKmb(stride)
                .run(NEAREST)
                .kmbRatio();
        assertAgrees(ratio, (2 + 14 / 11.0) / 3);
        assertThat(ratio.halfWidth()).isLessThan(0.01);
    }

    @Test
    void aStrideDoesNotKeepStepWithARepeatingTrace() {
        Trace trace = Trace.of(
                IntStream.range(0, 8000).mapToObj(i -> "r" + (1 + i % 2)).toArray(String[]::new));
        assertAgrees(
                Simulation.of(LINE).replay(trace).againstKmb(4).run(NEAREST).kmbRatio(), (2 + 14 / 11.0) / 3);
    }

    @Test
    void aStrideLongerThanTheRunStillSamples() {
        Simulation simulation = Simulation.of(LINE).events(5).replications(2000).againstKmb(1_000_000);
        assertAgrees(simulation.run(NEAREST).kmbRatio(), (2 + 14 / 11.0) / 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 25, 26})
    void shortReplicationsAreUnbiased(int events) {
        Session alike = LINE.withRates(0.1, 1);
        for (Session session : List.of(alike, alike.withRates("r2", 0.3, 2))) {
            Simulation simulation = Simulation.of(session).events(events).replications(10_000);
            for (Strategy rule : List.of(NEAREST, Strategy.nearestNode())) {
                ExactEvaluation exact = ExactEvaluation.of(session, rule);
                SimulationResult run = (rule.equals(NEAREST) ? simulation.warmUp(0) : simulation).run(rule);
                assertAgrees(run.treeCost(), exact.treeCost());
                assertAgrees(run.transitionCostRate(), exact.transitionCostRate());
                assertThat(run.notices()).isEmpty();
            }
        }
    }

    @Test
    void replicationsWithTooShortAWarmUpSaySo() {
        Simulation simulation =
                Simulation.of(LINE.withRates("r2", 1e-4, 1e-4)).events(100).replications(50);
        assertThat(simulation.run(Strategy.nearestNode()).notices())
                .singleElement()
                .asString()
                .contains("warmUp");
        assertThat(simulation.warmUp(20_000).run(Strategy.nearestNode()).notices())
                .isEmpty();
    }

    /** The shared link is held for 3/4 of the time if the phases are independent, and the other for half. */
    @Test
    void regularTimesAreAveragedOverTheirPhases() {
        for (RealDistribution time :
                List.of(new ConstantRealDistribution(1), new UniformRealDistribution(0.99, 1.01))) {
            Simulation simulation = Simulation.of(Sessions.ofLinks("s1 r1 8", "r1 r2 5"))
                    .timeToJoin(time)
                    .timeInSession(time)
                    .events(400);
            long covering = IntStream.range(0, 200)
                    .filter(seed ->
                            simulation.seed(seed).run(NEAREST).treeCost().covers(8.5))
                    .count();
            assertThat(covering).isBetween(180L, 199L);
            assertThat(simulation.run(NEAREST).toString()).contains("400 events", "20 replications");
        }
    }

    @Test
    void oneRegularReceiverNeedsNoReplications() {
        RealDistribution constant = new ConstantRealDistribution(1);
        SimulationResult run = Simulation.of(LINE)
                .timeToJoin("r1", constant)
                .timeInSession(constant)
                .events(5000)
                .run(NEAREST);
        assertThat(run.notices()).isEmpty();
        assertAgrees(run.treeCost(), 7);
    }

    @Test
    void heavyTailsGetANotice() {
        Simulation simulation = Simulation.of(LINE).events(5000);
        Simulation endless = simulation.timeInSession(new ParetoDistribution(1, 1.1));
        for (SimulationResult run :
                List.of(endless.run(NEAREST), endless.replications(5).run(NEAREST))) {
            assertThat(run.treeCost().halfWidth()).isInfinite();
            assertThat(run.toString()).contains("no finite variance");
            assertThat(SimulationResult.meanOf(List.of(run, run)).toString()).contains("no finite variance");
        }
        assertThat(simulation
                        .timeInSession(new LogNormalDistribution(0, 3))
                        .run(NEAREST)
                        .toString())
                .contains("so long a tail");
        assertThat(simulation
                        .timeInSession(new ParetoDistribution(1, 3))
                        .run(NEAREST)
                        .notices())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-20})
    void shortStaysSurviveLongAbsences(double joinRate) {
        Session alike = LINE.withRates(joinRate, 1);
        for (Session session : List.of(alike, alike.withRates("r2", 3 * joinRate, 2))) {
            ExactEvaluation exact = ExactEvaluation.of(session, NEAREST);
            SimulationResult run = Simulation.of(session).events(200_000).run(NEAREST);
            assertThat(run.treeCost().mean() / exact.treeCost()).isCloseTo(1, withinPercentage(2));
            assertAgrees(run.meanPath(), exact.meanPath());
            assertThat(Simulation.of(session).events(5000).trace().toString()).contains("lost their digits");
        }
        assertThat(Simulation.of(LINE).trace().notices()).isEmpty();
    }
}
