package multicastlab.mdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.mdp.internal.model.Model;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class PolicyTest {
    private final Session line = Session.of(Fixtures.line(), List.of("s1", "s2"), List.of("r1", "r2"))
            .withRates(0.1, 0.1);
    private final Policy policy = Mdp.of(line).solve();

    private static Session star(int receivers) {
        NetworkBuilder network = Network.builder();
        Names.numbered("r", receivers)
                .forEach(name -> network.link("s1", name, 1).link("s2", name, 2));
        return Session.of(network.build(), List.of("s1", "s2"), Names.numbered("r", receivers));
    }

    @Test
    void isFigure5cAtOneHalf() {
        assertThat(policy.reachableStates())
                .containsExactly(State.of(0, 0), State.of(0, 2), State.of(1, 0), State.of(2, 0), State.of(2, 2));
        assertThat(policy.next(State.of(1, 0), "r2")).isEqualTo(State.of(2, 2));
        assertThat(policy.next(State.of(2, 2), "r2")).isEqualTo(State.of(2, 0));
        assertThat(policy.probability(State.of(1, 0))).isCloseTo(0.125, within(1e-12));
        assertThat(policy.follow("r1", "r2", "r1")).containsExactly(State.of(1, 0), State.of(2, 2), State.of(0, 2));
        assertThat(policy.probability(State.of(1, 1))).isZero();
        assertThat(policy.treeCost()).isCloseTo((6 + (8 + 11) / 2.0 + 11) / 4, within(1e-12));
        assertThat(policy).hasToString("A policy with cost rate 3.925 at α = 0.5, with switching");
    }

    @Test
    void outcomesThatTieHaveAnAdvantageOfExactlyZero() {
        // By hand, switching back pays when 15α > 27(1 − α).
        State both = State.of(2, 2);
        assertThat(Mdp.of(line).alpha(9.0 / 14).solve().advantage(both, State.of(1, 0), State.of(2, 0)))
                .isZero();
        assertThat(Mdp.of(line).alpha(9.0 / 14 + 1e-7).solve().advantage(both, State.of(1, 0), State.of(2, 0)))
                .isPositive();
    }

    @Test
    void twinServersTieAtAnyRatesAndALittleMoreCostBreaksTheTie() {
        Random random = new Random(1);
        DoubleSupplier rate = () -> Math.pow(10, random.nextInt(5) - 3);
        Network twins = Fixtures.line().withCost("r1", "r2", 0).withCost("s1", "r1", 6);
        for (int trial = 0; trial < 200; trial++) {
            Session session = line.withRates(name -> rate.getAsDouble(), name -> rate.getAsDouble());
            double alpha = random.nextInt(5) / 4.0;
            assertThat(advantageOfS2(session.withNetwork(twins), alpha)).isZero();
            assertThat(advantageOfS2(session.withNetwork(twins.withCost("s1", "r1", 6.01)), alpha))
                    .isPositive();
        }
    }

    private static double advantageOfS2(Session session, double alpha) {
        return Mdp.of(session).alpha(alpha).solve().advantage(State.of(0, 0), State.of(2, 0), State.of(1, 0));
    }

    @Test
    void freePathsCostExactlyNothing() {
        Random random = new Random(2);
        DoubleSupplier rate = () -> Math.pow(10, random.nextInt(9) - 5);
        Session free = line.withNetwork(Fixtures.line().withCost("r1", "r2", 0).withCost("r2", "s2", 0));
        for (int trial = 0; trial < 200; trial++) {
            Policy optimum = Mdp.of(free.withRates(name -> rate.getAsDouble(), name -> rate.getAsDouble()))
                    .solve();
            assertThat(optimum.costRate()).isZero();
            assertThat(optimum.iterations().doubleColumn("cost rate").min()).isZero();
        }
    }

    @Test
    void aSavingIsNeverRoundingNoise() {
        Mdp oneRegime = Mdp.of(line.withNetwork(Fixtures.line().withCost("r1", "r2", 10)));
        Policy only = oneRegime.solve();
        for (int percent = 0; percent <= 100; percent++) {
            double alpha = percent / 100.0;
            assertThat(oneRegime.alpha(alpha).solve().savingOver(only.costRate(alpha)))
                    .isZero();
        }
        assertThat(policy.savingOver(4)).isCloseTo(0.075, within(1e-9));
        assertThat(policy.savingOver(3.9)).isCloseTo(-0.025, within(1e-9));
    }

    @Test
    void tablesHoldStatesAndDecisions() {
        Table states = policy.table();
        assertThat(states.doubleColumn("probability").sum()).isCloseTo(1, within(1e-12));
        assertThat(states.doubleColumn("tree cost").asList()).containsExactly(0.0, 6.0, 8.0, 11.0, 11.0);
        assertThat(states.getString(2, "r2 joins or leaves")).isEqualTo("⟨2,2⟩");
        Table decisions = policy.decisions();
        assertThat(decisions.rowCount()).isEqualTo(10);
        assertThat(decisions.columns().stream().map(column -> column.get(5).toString()))
                .containsExactly("⟨1,0⟩", "r2 joins", "⟨2,2⟩", "19.0", "r1");
        assertThat(decisions.stringColumn("event").countOccurrences("r1 leaves"))
                .isEqualTo(3);
    }

    @Test
    void receiversThatDifferOnlyInCaseGetAColumnEach() {
        Network network = Network.builder().link("s", "a", 1).link("s", "A", 1).build();
        assertThat(Mdp.of(Session.of(network, List.of("s"), List.of("a", "A")))
                        .solve()
                        .table()
                        .columnCount())
                .isEqualTo(5);
    }

    @Test
    void stepsRunFromNearestServerDownToTheOptimum() {
        List<Policy> steps = Mdp.of(line).steps();
        // Nearest server: half of 8 + 6 for the trees, and 0.1 events per unit time on each of the two paths.
        assertThat(steps.get(0).costRate()).isCloseTo(0.5 * 7 + 0.5 * 1.4, within(1e-9));
        assertThat(steps.get(0).next(State.of(1, 0), "r2")).isEqualTo(State.of(1, 2));
        assertThat(steps.get(0).sameAs(policy)).isFalse();
        assertThat(steps.get(steps.size() - 1).sameAs(policy)).isTrue();
        Table iterations = policy.iterations();
        assertThat(iterations.columnNames())
                .containsExactly("iteration", "cost rate", "lower bound", "decisions changed");
        assertThat(iterations.doubleColumn("cost rate").asList())
                .isEqualTo(steps.stream().map(Policy::costRate).toList());
        assertThat(iterations.doubleColumn("lower bound").max()).isBetween(3.925 - 1e-8, 3.925);
        assertThat(iterations.longColumn("decisions changed").getLong(0)).isPositive();
        assertThat(iterations.longColumn("decisions changed").getLong(steps.size() - 1))
                .isZero();
        assertThat(steps.get(0).bounds().gap()).isBetween((4.2 - 3.925) / 4.2, 1.0);
    }

    @Test
    void theChosenOutcomeHasTheAdvantage() {
        assertThat(policy.advantage(State.of(1, 0), State.of(2, 2), State.of(1, 2)))
                .isPositive();
        // A lone receiver pays 0.5 × 3 more for 10 time units, and 0.5 × 3 more at its graft and at its prune.
        Session lone =
                Session.of(Fixtures.line(), List.of("s1", "s2"), List.of("r1")).withRates(0.1, 0.1);
        assertThat(Mdp.of(lone).solve().advantage(State.of(0), State.of(1), State.of(2)))
                .isCloseTo(18, within(1e-8));
        assertThatThrownBy(() -> policy.advantage(State.of(0, 0), State.of(1, 0), State.of(0, 1)))
                .hasMessageContaining("no outcomes of the same event");
    }

    @Test
    void aTieGoesToNoSwitchAndThenToTheFirstServer() {
        Network twins = Network.builder()
                .link("s1", "r1", 1)
                .link("s2", "r1", 1)
                .link("s1", "r2", 1)
                .link("s2", "r2", 1)
                .build();
        Policy tied = Mdp.of(line.withNetwork(twins)).alpha(1).solve();
        assertThat(tied.next(State.of(0, 0), "r1")).isEqualTo(State.of(1, 0));
        assertThat(tied.next(State.of(2, 0), "r2")).isEqualTo(State.of(2, 1));
        assertThat(tied.next(State.of(2, 2), "r2")).isEqualTo(State.of(2, 0));
    }

    @Test
    void aModelCostsNothingOnlyIfEveryReceiverHasAFreePath() {
        Network freeGrafts = Fixtures.line().withLinks(link -> link.withGraftCost(0));
        assertThat(new Model(line.withNetwork(freeGrafts), 0).costsNothing()).isTrue();
        assertThat(new Model(line.withNetwork(freeGrafts), 0.1).costsNothing()).isFalse();
        assertThat(new Model(line.withNetwork(Fixtures.line().withCost("s1", "r1", 0)), 0.5).costsNothing())
                .isFalse();
        assertThat(Mdp.of(line.withNetwork(freeGrafts)).alpha(0).solve().costRate())
                .isZero();
    }

    @Test
    void tooLargeAModelIsRefusedWithItsSize() {
        assertThat(Mdp.of(star(10)).refusal()).isEmpty();
        assertThatThrownBy(() -> Mdp.of(star(40)).solve())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("12,157,665,459,056,928,801 states", "Simulation");
        assertThat(Mdp.of(star(400)).refusal().orElseThrow()).contains("7.06e+190 states");
        assertThatThrownBy(() -> Mdp.of(star(10)).steps()).hasMessageContaining("iterations()");
    }

    @Test
    void theSizeCheckFollowsTheMemoryNeed() {
        ModelSize size = new ModelSize(star(12), true);
        assertThat(size.bytes() / 531_441).isBetween(4.0 * 12 + 84, 4.0 * 12 + 86);
        assertThat(new ModelSize(star(12), false).bytes() / 531_441).isBetween(4.0 * 12 + 56, 4.0 * 12 + 57);
        assertThat(new ModelSize(star(12).withRates("r1", 1e-4, 1e-4), true).bytes())
                .isGreaterThan(4 * size.bytes());
        // The tests run on a heap of 2 GB.
        assertThat(Mdp.of(star(16)).refusal().orElseThrow()).contains("43,046,721 states", "MB free", "-Xmx");
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> Mdp.of(line).alpha(Double.NaN)).hasMessageContaining("from 0 to 1");
        assertThatThrownBy(() -> policy.next(State.of(3, 0), "r1")).hasMessageContaining("⟨3,0⟩ is not in this model");
        assertThatThrownBy(() -> policy.next(State.of(1), "r1")).hasMessageContaining("r1, r2");
        assertThatThrownBy(() -> policy.next(State.of(1, 0), "r3")).hasMessageContaining("no receiver \"r3\"");
        assertThatThrownBy(() -> Mdp.of(star(3)).solveFrom(policy)).hasMessageContaining("other states");
    }

    @Test
    void anInterruptStopsASolveAndLeavesTheThreadUsable() {
        Mdp mdp = Mdp.of(star(4));
        Thread.currentThread().interrupt();
        assertThatThrownBy(mdp::solve).isInstanceOf(CancellationException.class);
        assertThat(mdp.solve().costRate()).isCloseTo(4 * 0.75, within(1e-9));
        assertThat(mdp).hasToString("An MDP of 81 states, at α = 0.5, with switching");
    }
}
