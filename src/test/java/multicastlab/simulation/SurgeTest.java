package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.chart.Charts;
import multicastlab.dynamic.OwnRules;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.progress.Parallel;
import multicastlab.study.RuleChoice;
import org.apache.commons.math3.distribution.ConstantRealDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Rates that vary with time, and replays of traces that have them. */
class SurgeTest {
    private static final Session MESH = Sessions.of("mesh-2x6.csv").withRates(0.1, 0.4);
    private static final Session LARGE =
            Sessions.tieFree(new Random(1), 60, 2, 40).withRates(0.02, 0.2);
    private static final Strategy NEAREST = Strategy.nearestServer();
    private static final Strategy ADJUSTED = Strategy.nearestNode().withAdjustment();
    private static final Simulation PLAIN = Simulation.of(MESH).duration(20);
    private static final Simulation STEP = PLAIN.joinFactor(t -> t < 10 ? 1 : 6);
    private static final Simulation CROWD =
            Simulation.of(LARGE).duration(200).joinFactor(t -> t > 50 && t < 70 ? 20 : 1);

    /** Twice the half width is four standard errors. */
    private static void assertAgrees(Estimate estimate, double exact) {
        assertThat(estimate.mean()).isCloseTo(exact, within(2 * estimate.halfWidth()));
        assertThat(estimate.halfWidth()).isLessThan(0.1 * exact);
    }

    /** The mean members of STEP between two times after the step: presence goes from 0.2 to 0.6 at the rate 1. */
    private static double afterStep(double from, double to) {
        return 6 * (0.6 - 0.4 * (Math.exp(10 - from) - Math.exp(10 - to)) / (to - from));
    }

    @Test
    void presenceFollowsTheClosedFormAfterAStep() {
        TimeCourse course = STEP.replications(2000).overTime(20, NEAREST);
        for (int t = 0; t < 20; t++) {
            assertAgrees(course.at(t).of(NEAREST).members(), t < 10 ? 1.2 : afterStep(t, t + 1));
        }
    }

    @Test
    void presenceFollowsTheDifferentialEquationUnderSinusoidsForSomeReceivers() {
        DoubleUnaryOperator joins = t -> 3 + 3 * Math.sin(t / 2);
        DoubleUnaryOperator leaves = t -> 1 + Math.cos(t);
        List<String> some = MESH.receivers().subList(1, 5);
        Table table = PLAIN.joinFactor(some, joins)
                .leaveFactor(some, leaves)
                .replications(2000)
                .overTime(20, NEAREST)
                .table();
        double present = 0.2;
        for (int slice = 0; slice < 20; slice++) {
            double mean = 0;
            for (int i = 0; i < 10_000; i++) {
                double t = slice + i * 1e-4;
                present +=
                        1e-4 * (0.1 * joins.applyAsDouble(t) * (1 - present) - 0.4 * leaves.applyAsDouble(t) * present);
                mean += 1e-4 * present;
            }
            assertThat(table.doubleColumn("time").get(slice)).isEqualTo(slice + 0.5);
            assertAgrees(
                    new Estimate(
                            table.doubleColumn("members").get(slice),
                            table.doubleColumn("members ±").get(slice)),
                    4 * mean + 2 * 0.2);
        }
    }

    @Test
    void constantFactorsGiveTheExactCosts() {
        SimulationResult late = Simulation.of(MESH)
                .duration(400)
                .joinFactor(t -> 3)
                .leaveFactor(t -> 0.5)
                .replications(100)
                .overTime(2, ADJUSTED)
                .at(400)
                .of(ADJUSTED);
        ExactEvaluation exact = ExactEvaluation.of(MESH.withRates(0.3, 0.2), ADJUSTED);
        assertAgrees(late.treeCost(), exact.costRate(1));
        assertAgrees(late.transitionCostRate(), exact.costRate(0));
        assertAgrees(
                PLAIN.replications(500).run(ADJUSTED).costRate(0.5),
                ExactEvaluation.of(MESH, ADJUSTED).costRate(0.5));
    }

    @Test
    void intervalsCoverTheTrueValue() {
        double exact = (1.2 + afterStep(10, 20)) / 2;
        Simulation base = STEP.warmUp(0);
        // A new seed shares the table of the factor.
        assertThat(IntStream.range(0, 400)
                        .filter(seed -> base.seed(seed).run(NEAREST).members().covers(exact))
                        .count())
                .isBetween(365L, 393L);
    }

    @Test
    void aNarrowSpikeHasItsWholeEffect() {
        for (double[] spike : new double[][] {{10, 1e-9}, {10 - 1e-9, 1e-9}, {9.99987654, 6e-5}}) {
            // Its area gives each absent receiver the chance 1 − 1/e to join.
            Simulation simulation = PLAIN.joinFactor(t -> t > spike[0] && t < spike[0] + spike[1] ? 10 / spike[1] : 1);
            assertAgrees(
                    simulation
                            .replications(2000)
                            .overTime(20, NEAREST)
                            .at(10)
                            .of(NEAREST)
                            .members(),
                    6 * (0.2 + 0.8 * (1 - Math.exp(-1)) * 2 * (1 - Math.exp(-0.5))));
        }
    }

    @Test
    void aSpikeThatIsNotFoundGetsANotice() {
        assertThat(PLAIN.joinFactor(t -> Math.abs(t - Math.PI) < 1e-9 ? 1e9 : 1)
                        .run(NEAREST)
                        .toString())
                .contains("every 0.0001", "spike");
        assertThat(PLAIN.joinFactor(t -> t > 30 ? 5 : 1).overTime(2, NEAREST).toString())
                .contains("spike");
        assertThat(STEP.overTime(20, NEAREST, ADJUSTED).notices()).isEmpty();
    }

    @Test
    void slicesRulesAndThreadsChangeNoEvent() {
        for (Session session : List.of(MESH, MESH.withCapacity(1))) {
            Simulation simulation = Simulation.of(session).duration(20).joinFactor(t -> t);
            Table table = simulation.overTime(7, NEAREST, Strategy.random()).table(0.3);
            Table own = table.where(
                    table.stringColumn("rule").isEqualTo(Strategy.random().toString()));
            assertThat(own.doubleColumn("cost rate").mean())
                    .isCloseTo(simulation.run(Strategy.random()).costRate(0.3).mean(), within(1e-9));
            assertThat(Parallel.withThreads(1, () -> simulation.overTime(7, NEAREST, Strategy.random()))
                            .table(0.3)
                            .doubleColumn("cost rate ±")
                            .asList())
                    .isEqualTo(table.doubleColumn("cost rate ±").asList());
        }
    }

    @Test
    void blockingFollowsEngsetAtTheNewRate() {
        Simulation full = Simulation.of(MESH.withCapacity(1)).duration(400).joinFactor(t -> t < 100 ? 1 : 4);
        SimulationResult late =
                full.replications(50).overTime(2, NEAREST).at(300).of(NEAREST);
        // Two places, five other receivers, and λ = μ.
        assertAgrees(late.blockedShare(), 10 / (1 + 5 + 10.0));
    }

    @Test
    void theHistoryIsThatOfTheFirstReplication() {
        Table rows = STEP.history(ADJUSTED).table();
        assertThat(rows.doubleColumn("time").min()).isNegative();
        assertThat(rows.doubleColumn("time").max()).isBetween(15.0, 20.0);
        SimulationResult first = STEP.replications(1).run(ADJUSTED);
        assertThat(rows.where(rows.doubleColumn("time").isPositive())
                                .doubleColumn("transition cost")
                                .sum()
                        / 20)
                .isCloseTo(first.transitionCostRate().mean(), within(1e-9));
        assertThat(first.treeCost().halfWidth()).isInfinite();
        assertThat(first.toString()).contains("one sample");
        assertThat(STEP.warmUp(0).trace().table().doubleColumn("time").min()).isCloseTo(0, within(0.0));
        assertThat(Trace.from(STEP.trace().table()).size()).isEqualTo(rows.rowCount());
    }

    @Test
    void aFactorSpeedsUpTheClockOfAnyDistribution() {
        Table events = Simulation.of(Sessions.ofLinks("s1 r1 1"))
                .timeInSession(new ConstantRealDistribution(6))
                .duration(500)
                .leaveFactor(t -> 3)
                .trace()
                .table();
        int last = events.stringColumn("event").asList().lastIndexOf("leave");
        assertThat(events.doubleColumn("time").get(last)
                        - events.doubleColumn("time").get(last - 1))
                .isCloseTo(2, within(1e-6));
    }

    @Test
    void theTableHasTheBaselineAndCanBePlotted() {
        Table table = STEP.againstKmb().overTime(4, ADJUSTED, NEAREST).table(0.5);
        assertThat(table.doubleColumn("ratio to KMB").mean()).isBetween(0.9, 2.0);
        assertThat(Charts.lines(table, "time", "cost rate", "rule").plotly().toString())
                .contains("fill");
    }

    @Test
    void timersAndOwnMeasuresWorkInSlices() {
        Strategy held = OwnRules.holdDown(2);
        TimeCourse course = Simulation.of(Sessions.ofLinks("s1 r1 1").withRates(0.1, 0.4))
                .duration(40)
                .joinFactor(t -> t < 10 ? 1 : 6)
                .measure("present", trees -> trees.receivers().size())
                .replications(1000)
                .overTime(40, held);
        // The link is gone if its receiver was away 2 units ago and has not joined since.
        assertAgrees(course.at(5).of(held).treeCost(), 1 - 0.8 * Math.exp(-0.2));
        assertAgrees(course.at(35).of(held).treeCost(), 1 - 0.4 * Math.exp(-1.2));
        assertThat(course.table().doubleColumn("present").asDoubleArray())
                .containsExactly(course.table().doubleColumn("members").asDoubleArray(), within(1e-9));
    }

    private static void refuses(ThrowingCallable call, String... words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
    }

    @Test
    void refusesWhatCannotApply() {
        refuses(() -> STEP.events(10), "events(n)", "duration");
        refuses(() -> Simulation.of(MESH).events(10).duration(5), "events(n)");
        refuses(() -> STEP.replay(Trace.of("r1")), "replay");
        refuses(() -> Simulation.of(MESH).replay(Trace.of("r1")).leaveFactor(t -> 2), "replay");
        refuses(() -> Simulation.of(MESH).joinFactor(t -> 2).run(NEAREST), "duration(24)");
        refuses(() -> Simulation.of(MESH).joinFactor(t -> 2).trace(), "duration(24)");
        refuses(() -> Simulation.of(MESH).overTime(5, NEAREST), "duration(24)");
        refuses(() -> STEP.duration(Double.NaN), "duration is NaN");
        refuses(() -> STEP.overTime(0, NEAREST), "slices");
        refuses(() -> STEP.overTime(100_000, NEAREST), "fewer");
        refuses(() -> STEP.overTime(2, NEAREST).at(21), "0 to 20");
        refuses(() -> STEP.joinFactor(List.of("r9"), t -> 2), "r9");
        refuses(() -> STEP.joinFactor(List.of(), t -> 2), "no receiver");
        refuses(() -> STEP.run(NEAREST).gap(0.5), STEP.floorRefusal().orElseThrow(), "no floor");
    }

    @Test
    void refusesBadFunctions() {
        refuses(() -> PLAIN.joinFactor(Math::sin).run(NEAREST), "join factor is -", "time 3.14");
        refuses(() -> PLAIN.leaveFactor(t -> Math.sqrt(5 - t)).run(NEAREST), "leave factor is NaN at time 5");
        refuses(() -> PLAIN.joinFactor(t -> 1 / t).run(NEAREST), "∞ at time 0.");
        refuses(() -> PLAIN.joinFactor(t -> 0).run(NEAREST), "is 0 wherever");
        refuses(() -> PLAIN.joinFactor(t -> 1e9).leaveFactor(t -> 1e9).run(NEAREST), "too high");
        refuses(() -> PLAIN.joinFactor(t -> Double.MAX_VALUE).run(NEAREST), "too high");
        refuses(
                () -> Simulation.of(MESH.withCapacity(1))
                        .duration(20)
                        .joinFactor(t -> 1e9)
                        .run(NEAREST),
                "too high");
        Random noise = new Random(1);
        refuses(() -> PLAIN.joinFactor(t -> noise.nextDouble()).run(NEAREST), "jumps too often");
    }

    @Test
    void aLongRunCanBeInterrupted() {
        Strategy interrupting = Strategy.of("interrupting", arrival -> {
            Thread.currentThread().interrupt();
            return arrival.towards(arrival.servers().get(0));
        });
        assertThatThrownBy(
                        () -> Simulation.of(MESH).duration(1e9).replications(1).run(interrupting))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aReplayedSurgeHasNoIntervalButStillRanksRules() {
        for (int seed = 1; seed <= 10; seed++) {
            SimulationResult run =
                    Simulation.of(LARGE).replay(CROWD.seed(seed).trace()).run(NEAREST);
            assertThat(run.treeCost().halfWidth()).isInfinite();
            assertThat(run.toString()).contains("one sample", "not steady", "joinFactor");
        }
        RuleChoice choice = RuleChoice.of(Simulation.of(LARGE).replay(CROWD.trace()), 0.5);
        assertThat(choice.ties()).doesNotContain(Strategy.random());
        assertThat(Charts.bars(choice.table(), "rule", "cost rate").plotly().toString())
                .doesNotContain("Infinity");
    }

    @Test
    void severalReplaysGiveTheIntervalOfReplications() {
        Simulation crowd = CROWD.warmUp(0);
        SimulationResult mean = Comparison.meanOf(IntStream.range(100, 140)
                        .mapToObj(seed -> Simulation.of(LARGE)
                                .replay(crowd.seed(seed).trace())
                                .compare(NEAREST))
                        .toList())
                .of(NEAREST);
        assertThat(mean.notices()).isEmpty();
        assertThat(mean.treeCost().halfWidth())
                .isCloseTo(crowd.replications(40).run(NEAREST).treeCost().halfWidth(), withinPercentage(50));
    }

    @Test
    void aSteadyReplayKeepsItsInterval() {
        Simulation steady = Simulation.of(LARGE);
        for (Simulation source : List.of(
                steady.events(100),
                steady.events(3000),
                steady.events(3000).timeInSession(new LogNormalDistribution(1, 1.5)))) {
            for (int seed = 1; seed <= 20; seed++) {
                SimulationResult run = steady.replay(source.seed(seed).trace()).run(NEAREST);
                assertThat(run.treeCost().halfWidth()).isFinite();
                assertThat(run.toString()).contains("one sample");
            }
        }
    }
}
