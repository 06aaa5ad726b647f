package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import multicastlab.network.Forest;
import multicastlab.progress.Parallel;
import org.apache.commons.math3.distribution.ConstantRealDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final Session MESH = Sessions.of("mesh-2x5.csv").withRates(0.3, 0.2);
    private static final Session UNEVEN = MESH.withRates("r2", 1.0, 0.7).withRates("r4", 0.05, 0.4);
    private static final Strategy ADJUSTED = Strategy.nearestNode().withAdjustment();

    @Test
    @Tag("slow")
    void intervalsCoverTheExactValuesAboutNineteenTimesInTwenty() {
        assertCoverage(Simulation.of(MESH).events(6000));
        assertCoverage(Simulation.of(UNEVEN).events(500).replications(12));
    }

    private static void assertCoverage(Simulation simulation) {
        ExactEvaluation one = ExactEvaluation.of(simulation.session(), ADJUSTED);
        ExactEvaluation other = ExactEvaluation.of(simulation.session(), Strategy.random());
        List<Comparison> runs = IntStream.range(0, 300)
                .mapToObj(seed -> simulation.seed(seed).compare(ADJUSTED, Strategy.random()))
                .toList();
        assertCovers(runs, run -> run.of(ADJUSTED).treeCost(), one.treeCost());
        assertCovers(runs, run -> run.of(ADJUSTED).transitionCostRate(), one.transitionCostRate());
        assertCovers(runs, run -> run.of(ADJUSTED).meanPath(), one.meanPath());
        assertCovers(runs, run -> run.of(ADJUSTED).longestPath(), one.longestPath());
        assertCovers(runs, run -> run.of(ADJUSTED).switchRate(), one.switchRate());
        assertCovers(runs, run -> run.of(Strategy.random()).costRate(0.3), other.costRate(0.3));
        assertCovers(
                runs,
                run -> run.of(ADJUSTED).minus(run.of(Strategy.random())).treeCost(),
                one.treeCost() - other.treeCost());
        assertCovers(
                runs,
                run -> run.over(Strategy.random()).of(ADJUSTED).costRate(0.3),
                one.costRate(0.3) / other.costRate(0.3));
    }

    /** 95% of 300 is 285, with a standard deviation of 3.8. */
    private static void assertCovers(List<Comparison> runs, Function<Comparison, Estimate> measure, double exact) {
        assertThat(runs.stream()
                        .map(measure)
                        .filter(estimate -> estimate.covers(exact))
                        .count())
                .isBetween(273L, 296L);
    }

    @Test
    void aSimulatedPolicyAgreesWithItsCostRate() {
        for (boolean switching : new boolean[] {true, false}) {
            Policy policy = Mdp.of(UNEVEN).alpha(0.8).switching(switching).solve();
            ExactEvaluation exact = ExactEvaluation.of(UNEVEN, policy.asStrategy());
            assertThat(exact.costRate(0.8)).isCloseTo(policy.costRate(), withinPercentage(1e-5));
            SimulationResult run = Simulation.of(UNEVEN).events(200_000).run(policy.asStrategy());
            assertThat(run.name()).isEqualTo("MDP optimum");
            assertThat(run.costRate(0.8).mean()).isCloseTo(policy.costRate(), withinPercentage(0.7));
            assertThat(run.switchRate().mean() > 0).isEqualTo(switching);
        }
    }

    @Test
    void pairingNarrowsTheInterval() {
        Simulation simulation = Simulation.of(MESH).events(20_000);
        SimulationResult adjusted = simulation.run(ADJUSTED);
        SimulationResult plain = simulation.run(Strategy.nearestNode());
        assertThat(adjusted.minus(plain).treeCost().halfWidth())
                .isLessThan(plain.treeCost().halfWidth() * 0.6);
        assertThat(plain.minus(plain).treeCost()).isEqualTo(new Estimate(0, 0));
        assertThat(adjusted.minus(plain).name()).isEqualTo("nearest node, adjusted − nearest node");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain.minus(simulation.replications(3).run(ADJUSTED)))
                .withMessageContaining("cannot be paired");
    }

    @Test
    void aMeanOverRunsTakesItsIntervalFromTheirSpreadAndStaysPaired() {
        List<Comparison> runs = IntStream.range(0, 5)
                .mapToObj(seed ->
                        Simulation.of(MESH).seed(seed).events(100 + seed).compare(Strategy.paper()))
                .toList();
        Estimate expected = Estimate.of(runs.stream()
                .mapToDouble(run -> run.of(ADJUSTED).meanPath().mean()
                        - run.of(Strategy.random()).meanPath().mean())
                .toArray());
        Comparison mean = Comparison.meanOf(runs);
        Estimate gap = mean.of(ADJUSTED).minus(mean.of(Strategy.random())).meanPath();
        assertThat(gap.mean()).isCloseTo(expected.mean(), within(1e-9));
        assertThat(gap.halfWidth()).isCloseTo(expected.halfWidth(), within(1e-9));
        assertThat(mean.of(ADJUSTED).toString()).startsWith("nearest node, adjusted over 510 events");
        refuses(() -> Comparison.meanOf(List.of()), "at least one");
        refuses(() -> SimulationResult.meanOf(List.of()), "at least one");
    }

    @Test
    void theSeedDecidesEverythingOnAnyNumberOfThreads() {
        Simulation simulation =
                Simulation.of(UNEVEN).events(3000).replications(6).seed(7);
        Estimate alone =
                Parallel.withThreads(1, () -> simulation.run(Strategy.random()).treeCost());
        Comparison together = Parallel.withThreads(3, () -> simulation.compare(Strategy.paper()));
        assertThat(together.of(Strategy.random()).treeCost()).isEqualTo(alone);
        assertThat(simulation.seed(8).run(Strategy.random()).treeCost()).isNotEqualTo(alone);
        assertThat(together.table().rowCount()).isEqualTo(5);
        assertThat(together.table().doubleColumn("tree cost ±").get(0)).isEqualTo(alone.halfWidth());
        assertThat(together.cheapest(0.5).name()).isEqualTo("nearest tree");
        assertThat(together.toString()).startsWith("5 rules side by side over 18,000 events");
    }

    /** Nearest server's trees depend only on who is present, and so its costs only on the means. */
    @Test
    void nearestServerIsInsensitiveToTheDistributions() {
        Simulation simulation = Simulation.of(MESH)
                .events(60_000)
                .timeInSession(new WeibullDistribution(0.5, 1))
                .timeToJoin(new UniformRealDistribution(0, 8))
                .timeToJoin("r1", new ConstantRealDistribution(1))
                .timeInSession("r2", new UniformRealDistribution(4, 6));
        Session means = MESH.withRates(0.25, 0.5).withRates("r1", 1, 0.5).withRates("r2", 0.25, 0.2);
        assertThat(simulation.session().table().print()).isEqualTo(means.table().print());
        ExactEvaluation exact = ExactEvaluation.of(means, Strategy.nearestServer());
        SimulationResult run = simulation.run(Strategy.nearestServer());
        assertThat(run.treeCost().mean()).isCloseTo(exact.treeCost(), withinPercentage(2));
        assertThat(run.transitionCostRate().mean()).isCloseTo(exact.transitionCostRate(), withinPercentage(3));
        assertThat(run.load("s1").mean() + run.load("s2").mean())
                .isCloseTo(2 / 3.0 + 5 / 9.0 + 3 / 3.0, withinPercentage(2));
    }

    @Test
    void durationsFollowTheirDistribution() {
        Trace trace = Simulation.of(Sessions.ofLinks("s1 r1 1"))
                .timeInSession(new ConstantRealDistribution(2))
                .timeToJoin(new ConstantRealDistribution(5))
                .events(10)
                .warmUp(0)
                .trace();
        double[] times = trace.table().doubleColumn("time").asDoubleArray();
        for (int i = 2; i < trace.size(); i++) {
            assertThat(times[i] - times[i - 1]).isCloseTo(i % 2 == 0 ? 5 : 2, within(1e-9));
        }
    }

    @Test
    void aRunOpensInTheLongRunStateEvenForSlowReceivers() {
        Session slow = Sessions.ofLinks("s1 r1 1", "s1 r2 100").withRates("r2", 3e-7, 1e-7);
        Simulation simulation = Simulation.of(slow).events(200);
        Estimate cost =
                simulation.replications(400).run(Strategy.nearestServer()).treeCost();
        assertThat(cost.mean()).isCloseTo(75.5, within(8.0));
        assertThat(simulation.run(Strategy.nearestServer()).notices())
                .singleElement()
                .asString()
                .contains("slowest receiver");
        assertThat(Simulation.of(MESH).events(5000).run(ADJUSTED).notices()).isEmpty();
    }

    @Test
    void nearestBusyTreeNeedsReplicationsOnlyWhenTheSessionIsBusy() {
        Strategy rule = Strategy.nearestBusyTree();
        Session busy = MESH.withRates(1, 0.15);
        SimulationResult stuck = Simulation.of(busy).events(5000).run(rule);
        assertThat(stuck.treeCost().halfWidth()).isInfinite();
        assertThat(stuck.toString()).contains("replications");
        Estimate replicated = Simulation.of(busy)
                .events(1000)
                .warmUp(2000)
                .replications(400)
                .run(rule)
                .meanPath();
        assertThat(replicated.mean()).isCloseTo(ExactEvaluation.of(busy, rule).meanPath(), withinPercentage(3));
        assertThat(Simulation.of(MESH.withRates(0.1, 1)).run(rule).treeCost().halfWidth())
                .isFinite();
    }

    @Test
    void ratiosToKmbEqualARecount() {
        Session session = Sessions.tieFree(new Random(3), 30, 2, 8).withRates(0.3, 1);
        Simulation simulation =
                Simulation.of(session).replay(Simulation.of(session).events(100).trace());
        History history = simulation.history(Strategy.random());
        double[] ratios = IntStream.range(10, history.size())
                .mapToObj(event -> history.forest(event + 1))
                .filter(forest -> !forest.receivers().isEmpty())
                .mapToDouble(forest -> forest.cost() / kmb(forest))
                .toArray();
        SimulationResult run = simulation.warmUp(10).againstKmb().run(Strategy.random());
        assertThat(run.kmbRatio().mean()).isCloseTo(Estimate.of(ratios).mean(), within(1e-9));
        for (double limit : new double[] {0.5, 1, 1.15, 1.4, 100}) {
            long count =
                    Arrays.stream(ratios).filter(ratio -> ratio <= limit + 1e-9).count();
            assertThat(run.shareWithin(limit).mean()).isCloseTo((double) count / ratios.length, within(1e-9));
        }
        assertThat(run.table().stringColumn("measure").asList()).contains("ratio to KMB");
        assertThatIllegalStateException()
                .isThrownBy(() -> simulation.run(ADJUSTED).kmbRatio())
                .withMessageContaining("againstKmb()");
    }

    private static double kmb(Forest forest) {
        return Allocators.kmb()
                .allocate(AllocationProblem.of(forest.network(), forest.servers(), forest.receivers()))
                .cost();
    }

    @Test
    void theDefaultWarmUpIsATenthOfTheEventsOrTwentyForEachMember() {
        for (int[] sizes : new int[][] {{100, 60}, {5000, 500}}) {
            Simulation simulation = Simulation.of(MESH).events(sizes[0]);
            assertThat(simulation.trace().size() - simulation.warmUp(0).trace().size())
                    .isEqualTo(sizes[1]);
        }
    }

    /** The mesh has 1.2 events per unit time and a memory of 2, so batches reach 5 × 2 at about 240 events. */
    @Test
    void aRunIsCalledShortWhenItsBatchesAre() {
        assertThat(Simulation.of(MESH).events(150).run(ADJUSTED).notices()).hasSize(1);
        assertThat(Simulation.of(MESH).events(400).run(ADJUSTED).notices()).isEmpty();
        Session oneServer = Sessions.ofLinks("s1 r1 1", "r1 r2 1", "r2 r3 1").withRates(1, 0.001);
        assertThat(Simulation.of(oneServer)
                        .events(400)
                        .run(Strategy.nearestBusyTree())
                        .notices())
                .isEmpty();
    }

    @Test
    void saysWhatItWillRun() {
        Simulation simulation = Simulation.of(MESH).events(50).replications(100_000);
        assertThat(simulation.toString()).endsWith("5 receivers, to be taken through 100000 × 50 events");
        assertThat(simulation.replay(Trace.of("r1")).toString()).endsWith("a trace");
    }

    @Test
    void aRecordCountsItsWarmUpAndCanBeInterrupted() {
        refuses(() -> Simulation.of(MESH).events(3_000_000).warmUp(2_000_001).trace(), "warm-up included");
        Thread.currentThread().interrupt();
        assertThatThrownBy(Simulation.of(MESH)::trace).isInstanceOf(CancellationException.class);
    }

    @Test
    void anInterruptStopsAnEndlessRun() {
        Strategy impatient = Strategy.of("impatient", arrival -> {
            Thread.currentThread().interrupt();
            return arrival.towards("s1");
        });
        assertThatThrownBy(() -> Simulation.of(MESH).events(1L << 50).run(impatient))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void refusesBadSettingsAndSaysWhy() {
        Simulation simulation = Simulation.of(MESH);
        refuses(() -> simulation.events(0), "number of events is 0");
        refuses(() -> simulation.warmUp(-1), "warm-up is -1");
        refuses(() -> simulation.replications(0), "replications is 0");
        refuses(() -> simulation.replications(100_001), "100,000 replications");
        refuses(() -> simulation.againstKmb(0), "againstKmb");
        refuses(() -> simulation.compare(), "no strategy");
        refuses(() -> simulation.timeInSession(new NormalDistribution(5, 1)), "could be negative");
        refuses(() -> simulation.timeToJoin(new ParetoDistribution(1, 1)), "finite mean");
        refuses(() -> simulation.timeToJoin(new ConstantRealDistribution(0)), "above 0");
        refuses(() -> simulation.timeToJoin("r9", new ConstantRealDistribution(1)), "r9");
        refuses(() -> simulation.events(Long.MAX_VALUE).trace(), "5,000,000 events");
        refuses(() -> simulation.replay(Trace.of("r9")), "r9");
        refuses(() -> simulation.replay(Trace.of("r1")).run(ADJUSTED), "No time passes");
        refuses(() -> simulation.replay(Trace.of("r1", "r2")).warmUp(2).run(ADJUSTED), "none is left");
        refuses(() -> simulation.replay(Trace.of("r1", "r2")).replications(2).run(ADJUSTED), "without replications");
        refuses(() -> simulation.events(50).run(ADJUSTED).load("s3"), "s3");
        refuses(() -> simulation.events(50).run(ADJUSTED).costRate(1.5), "α is 1.5");
        refuses(() -> simulation.events(50).againstKmb().run(ADJUSTED).shareWithin(101), "from 0 to 100");
        refuses(() -> simulation.events(50).compare(ADJUSTED).of(Strategy.random()), "random");
    }

    private static void refuses(Runnable action, String words) {
        assertThatIllegalArgumentException().isThrownBy(action::run).withMessageContaining(words);
    }
}
