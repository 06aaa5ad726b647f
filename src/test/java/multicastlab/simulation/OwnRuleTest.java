package multicastlab.simulation;

import static multicastlab.dynamic.OwnRules.afterJoin;
import static multicastlab.dynamic.OwnRules.holdDown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import multicastlab.CostKind;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.OwnRules;
import multicastlab.dynamic.Rule;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.dynamic.Trees;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.network.Forest;
import multicastlab.progress.Parallel;
import multicastlab.study.RuleCheck;
import multicastlab.study.RuleChoice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class OwnRuleTest {
    private static final Session LINK = Sessions.ofLinks("s1 r1 3").withRates(0.5, 2);
    private static final Session MESH = Sessions.of("mesh-2x6.csv").withRates(0.1, 0.2);
    private static final Strategy RESTLESS = OwnRules.restless((trees, before) -> {});
    private static final Strategy PLAIN = Strategy.ofRule("plain", () -> new Rule() {});

    private static void assertNear(Estimate estimate, double exact) {
        assertThat(estimate.mean()).isCloseTo(exact, within(2 * estimate.halfWidth() + 1e-9));
        assertThat(estimate.halfWidth()).isLessThan(0.05 * exact);
    }

    private static double idleCost(Forest trees) {
        return trees.receivers().isEmpty() ? trees.cost() : 0;
    }

    /** A cycle is a stay and a time away. The link is held for min(away, hold) more, and pruned if away > hold. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 4})
    void aHoldDownTimerOnOneLinkHasAClosedForm(double hold) {
        double cycle = 1 / 0.5 + 1 / 2.0;
        double expires = Math.exp(-0.5 * hold);
        double idle = 3 * (1 - expires) / 0.5 / cycle;
        double tree = 3 / 2.0 / cycle + idle;
        double changes = 2 * 3 * expires / cycle;
        SimulationResult result =
                Simulation.of(LINK).measure("idle cost", OwnRuleTest::idleCost).run(holdDown(hold));
        assertNear(result.treeCost(), tree);
        assertNear(result.transitionCostRate(), changes);
        assertNear(result.transitionCostPerEvent(), changes * cycle / 2);
        assertNear(result.measure("idle cost"), idle);

        // The floor pays for the link during a stay, and otherwise the less of holding it and grafting it.
        double floor = 0.2 * 0.8 * 3 + 0.8 * Math.min(0.8 * 3, 2 * 0.2 * 0.5 * 3);
        Estimate gap = result.gap(0.8);
        assertThat(gap.mean()).isCloseTo((0.8 * tree + 0.2 * changes) / floor - 1, within(2 * gap.halfWidth()));
        assertThat(gap.halfWidth()).isLessThan(0.1 * (1 + gap.mean()));
    }

    @Test
    void aTimerIsPaidForUpToItsMomentAndShowsInTheHistory() {
        Simulation replay = Simulation.of(LINK).replay(Trace.of("r1", "r1", "r1", "r1"));
        SimulationResult result = replay.run(holdDown(0.25));
        assertThat(result.treeCost().mean()).isCloseTo(3 * 2.25 / 3, within(1e-12));
        assertThat(result.transitionCostRate().mean()).isCloseTo(3, within(1e-12));
        History history = replay.history(holdDown(0.25));
        Table table = history.table();
        assertThat(table.stringColumn("event").asList()).containsExactly("join", "leave", "timer", "join", "leave");
        assertThat(table.doubleColumn("time").asList()).containsExactly(0.0, 1.0, 1.25, 2.0, 3.0);
        assertThat(table.doubleColumn("transition cost").asList()).containsExactly(3.0, 0.0, 3.0, 3.0, 0.0);
        assertThat(history.forest(2).idleLinks("s1")).hasSize(1);
        assertThat(List.of(-1.0, 0.0, 1.2, 1.25, 3.2, 9.0))
                .map(time -> history.forestAt(time).cost())
                .containsExactly(0.0, 3.0, 3.0, 0.0, 3.0, 0.0);
    }

    @Test
    void aTimerFiresBeforeAnEventOfItsTime() {
        Table table = Simulation.of(LINK)
                .replay(Trace.of("r1", "r1", "r1"))
                .history(holdDown(1))
                .table();
        assertThat(table.stringColumn("event").asList()).containsExactly("join", "leave", "timer", "join");
    }

    @Test
    void aHistoryKeepsTheClockOfItsRun() {
        Strategy blinking = Strategy.ofRule("blinking", () -> new Rule() {
            @Override
            public void start(Trees trees) {
                trees.keep(List.of("s1", "r1"));
                trees.after(0.3, () -> trees.release("r1"));
                trees.after(0.7, () -> start(trees));
            }
        });
        for (int seed = 1; seed <= 5; seed++) {
            Simulation run =
                    Simulation.of(LINK.withRates(0.5, 200)).seed(seed).warmUp(0).events(50);
            double paid = run.history(blinking)
                    .table()
                    .doubleColumn("transition cost")
                    .sum();
            assertThat(50 * run.run(blinking).transitionCostPerEvent().mean()).isCloseTo(paid, within(1e-6));
        }
    }

    @Test
    void aRuleSeesTheClockOfASurgeAndItsTimersFallInTheirSlices() {
        Strategy prepared = Strategy.ofRule("prepared", () -> new Rule() {
            @Override
            public void start(Trees trees) {
                trees.after(2.5 - trees.time(), () -> trees.keep(List.of("s1", "r1")));
            }
        });
        TimeCourse course = Simulation.of(LINK.withRates(1e-9, 1)).duration(4).overTime(4, prepared);
        assertThat(course.table().doubleColumn("tree cost").asDoubleArray())
                .containsExactly(new double[] {0, 0, 1.5, 3}, within(1e-4));
        assertThat(course.table().doubleColumn("transition cost rate").asDoubleArray())
                .containsExactly(new double[] {0, 0, 3, 0}, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource(CostKind.class)
    void aRuleThatOverridesNothingIsNearestTree(CostKind kind) {
        for (int seed = 0; seed < 10; seed++) {
            Session free = Sessions.awkward(new Random(seed), kind);
            Simulation run =
                    Simulation.of(seed % 2 == 0 ? free : free.withCapacity(2)).events(1000);
            assertThat(run.run(PLAIN).table().printAll())
                    .isEqualTo(run.run(Strategy.nearestTree()).table().printAll());
        }
    }

    @Test
    void aNewPlanByKmbAfterEveryEventHasARatioOfExactlyOne() {
        Session session = Sessions.tieFree(new Random(1), 40, 3, 12).withRates(0.1, 0.5);
        Simulation run = Simulation.of(session).events(2000).againstKmb();
        assertThat(run.run(OwnRules.replan(Allocators.kmb(), 1)).kmbRatio()).isEqualTo(new Estimate(1, 0));
        assertThat(run.run(OwnRules.replan(Allocators.kmb(), 20)).kmbRatio().low())
                .isGreaterThan(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9})
    void noRuleIsMeasurablyBelowTheFloor(double alpha) {
        Comparison all = Simulation.of(MESH)
                .events(5000)
                .compare(RESTLESS, holdDown(3), holdDown(300), OwnRules.swap(), OwnRules.replan(Allocators.kmb(), 3));
        assertThat(all.results()).allMatch(result -> result.gap(alpha).high() >= 0);
    }

    @Test
    void memoryAndRandomChoicesDoNotDependOnThreadsOrCompany() {
        Simulation run = Simulation.of(MESH).events(300).replications(6).measure("cost", Forest::cost);
        assertThat(Parallel.withThreads(4, () -> run.compare(holdDown(2), RESTLESS))
                        .of(RESTLESS)
                        .table()
                        .printAll())
                .isEqualTo(
                        Parallel.withThreads(1, () -> run.run(RESTLESS)).table().printAll());
    }

    @Test
    void ownMeasuresAgreeWithTheLibrarysAlsoInPairsAndMeans() {
        for (Session session : List.of(MESH, MESH.withCapacity(2))) {
            Comparison both = Simulation.of(session)
                    .events(2000)
                    .measure("held", Forest::cost)
                    .measureRate("changed", Forest::transitionCost)
                    .compare(RESTLESS, PLAIN);
            SimulationResult one = both.of(RESTLESS);
            SimulationResult other = both.of(PLAIN);
            for (SimulationResult result :
                    List.of(one, one.minus(other), one.over(other), SimulationResult.meanOf(both.results()))) {
                assertSame(result.measure("held"), result.treeCost());
                assertSame(result.measure("changed"), result.transitionCostRate());
            }
            assertThat(both.table().columnNames()).contains("held", "changed");
            assertThat(one.table().stringColumn("measure").asList()).contains("held", "changed");
            assertThat(one.notices().stream().anyMatch(notice -> notice.contains("The limits refused")))
                    .isEqualTo(session.hasLimits());
        }
    }

    private static void assertSame(Estimate one, Estimate other) {
        assertThat(one.mean()).isCloseTo(other.mean(), within(1e-9));
        assertThat(one.halfWidth()).isCloseTo(other.halfWidth(), within(1e-9));
    }

    @Test
    void badMeasuresAreNamed() {
        Simulation run = Simulation.of(LINK).events(100).measure("held", Forest::cost);
        assertThatThrownBy(() -> run.measure("Held", Forest::cost)).hasMessageContaining("already have");
        assertThatThrownBy(() -> run.measure("tree cost", Forest::cost)).hasMessageContaining("already have");
        assertThatThrownBy(() -> run.run(PLAIN).measure("hold")).hasMessageContaining("held");
        assertThatThrownBy(() -> run.measure(
                                "each",
                                trees -> trees.cost() / trees.receivers().size())
                        .run(PLAIN))
                .hasMessageContainingAll("\"each\"", "0 members");
    }

    private static void repeat(Trees trees, double delay, DoubleUnaryOperator next, int copies) {
        for (int copy = 0; copy < copies; copy++) {
            trees.after(delay, () -> repeat(trees, next.applyAsDouble(delay), next, copies));
        }
    }

    private static void assertRefused(String message, double delay, DoubleUnaryOperator next, int copies) {
        Strategy rule = afterJoin((trees, receiver) -> repeat(trees, delay, next, copies));
        assertThatThrownBy(
                        () -> Simulation.of(LINK).replay(Trace.of("r1", "r1")).run(rule))
                .hasMessageContaining(message);
    }

    @Test
    void timersThatWouldNeverEndAreRefused() {
        assertRefused("no time passes", 0, same -> same, 1);
        assertRefused("no time passes", 0, same -> same, 2);
        assertRefused("no time passes", 0.1, delay -> delay / 2, 1);
        assertRefused("no join or leave between", 1e-12, same -> same, 1);
        assertRefused("waiting", 1e-3, same -> same, 2);
    }

    @Test
    void anExactEvaluationTakesAWholeRuleOnlyWithoutMemory() {
        Strategy swap = OwnRules.swap();
        assertNear(
                Simulation.of(MESH).run(swap).costRate(0.5),
                ExactEvaluation.of(MESH, swap).costRate(0.5));
        assertThatThrownBy(() -> ExactEvaluation.of(MESH, holdDown(1)))
                .hasMessageContainingAll("\"hold-down\" has memory", "lastLeft", "Simulation.of");
        assertThatThrownBy(() -> ExactEvaluation.of(MESH, timed(1))).hasMessageContaining("it sets timers");
    }

    /** Has no field that could change, and a while after each leave it keeps a link that need not exist. */
    private static Strategy timed(double delay) {
        return Strategy.ofRule("timed", () -> new Rule() {
            @Override
            public void left(Trees trees, String receiver) {
                trees.after(
                        delay,
                        () -> trees.keep(List.of(trees.session().servers().get(0), receiver)));
            }
        });
    }

    @Test
    void aChoiceOfRuleWeighsOneWithTimers() {
        Simulation run = Simulation.of(MESH).events(2000);
        Strategy rule = holdDown(5);
        RuleChoice choice = RuleChoice.of(run, 0.1).with(rule);
        assertThat(choice.comparison().of(rule).costRate(0.1))
                .isEqualTo(run.run(rule).costRate(0.1));
        assertThat(choice.table().stringColumn("rule").asList()).contains("hold-down");
    }

    @Test
    void aRuleCheckPlaysTimers() {
        for (Strategy rule : List.of(holdDown(2.5), OwnRules.swap(), OwnRules.replan(Allocators.kmb(), 2), RESTLESS)) {
            assertThat(RuleCheck.of(rule).counterexample()).isEmpty();
        }
        assertThat(RuleCheck.of(PLAIN).sameAs(Strategy.nearestTree()).passed()).isTrue();
        assertThat(RuleCheck.of(holdDown(2)).sameAs(Strategy.nearestTree()).toString())
                .contains("idle, where that rule gives it no idle link");
        for (double delay : new double[] {0.5, 1000}) {
            RuleCheck check = RuleCheck.of(timed(delay));
            assertThat(check.toString()).contains("at a timer after that the rule throws");
            assertThat(check.counterexample().orElseThrow().events()).hasSize(2);
        }
    }

    @Test
    void aRuleCheckReportsARuleThatCannotStart() {
        Strategy rule = Strategy.ofRule("homesick", () -> new Rule() {
            @Override
            public void start(Trees trees) {
                trees.keep(List.of("Lisbon"));
            }
        });
        assertThat(RuleCheck.of(rule).toString()).contains("already at its start the rule throws", "Lisbon");
    }
}
