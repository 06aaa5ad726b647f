package multicastlab.dynamic.internal.costaware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import multicastlab.CostKind;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.mdp.Mdp;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.simulation.Comparison;
import multicastlab.simulation.Simulation;
import multicastlab.topology.Draw;
import multicastlab.topology.TransitStub;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The rule's constants were fitted on the topology seeds 101 to 106. These tests use others. */
class CostAwareTest {
    private static Session paperSession(Network network, long seed) {
        List<String> servers = Draw.anywhere(network).servers(4, seed);
        return Session.of(
                network, servers, Draw.anywhere(network).without(servers).nodes());
    }

    private static double overBestOfFive(Simulation simulation, double alpha) {
        Comparison five = simulation.compare(Strategy.paper());
        return simulation
                .run(Strategy.costAware(alpha))
                .over(five.cheapest(alpha))
                .costRate(alpha)
                .mean();
    }

    @Test
    @Tag("slow")
    void beatsTheBestOfThePapersFiveOnEveryReportedNetwork() {
        List<Double> ratios = new ArrayList<>();
        for (int seed = 1; seed <= 10; seed++) {
            Session session = paperSession(TransitStub.paper().generate(seed).network(), seed);
            for (double leaveRate : new double[] {0.05, 1}) {
                Simulation simulation = Simulation.of(session.withRates(leaveRate / 19, leaveRate))
                        .events(5000)
                        .seed(seed);
                for (double alpha : new double[] {0.1, 0.5, 0.9}) {
                    ratios.add(overBestOfFive(simulation, alpha));
                }
            }
        }
        var statistics = ratios.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        assertThat(statistics.getMax()).isLessThan(1.003);
        assertThat(statistics.getAverage()).isLessThan(0.985);
    }

    /** Here the forecast alone is dearer than the paper's rules, because later receivers stray from its plan. */
    @Test
    void beatsThemOnAMeshWhereGraftsWeighMost() {
        for (int seed = 1; seed <= 4; seed++) {
            Network mesh = TransitStub.of(1, 10, 3, 13)
                    .withExtraLinks(0, 150)
                    .generate(seed)
                    .network()
                    .withCosts(link -> 1);
            Session session = paperSession(mesh, seed).withRates(1 / 19.0, 1);
            assertThat(overBestOfFive(Simulation.of(session).events(5000), 0.1))
                    .as("seed %d", seed)
                    .isLessThan(0.95);
        }
    }

    @Test
    void keepsEveryPathWithinTheCapAfterEveryEvent() {
        int brokenWithoutCap = 0;
        for (int seed = 0; seed < 180; seed++) {
            Random random = new Random(seed);
            Session session = seed % 2 == 0
                    ? Sessions.awkward(random, CostKind.of(seed / 2))
                    : Sessions.tieFree(random, 30, 1 + seed % 3, 20).withRates(random.nextDouble(), 1);
            double alpha = new double[] {0, 0.1, 0.5, 0.9, 1}[random.nextInt(5)];
            double cap = new double[] {1, 1.1, 1.5, 2}[random.nextInt(4)];
            int[] events = random.ints(80, 0, session.receivers().size()).toArray();
            Strategy rule = Strategy.costAware(alpha, cap);
            assertThat(keepsCap(session, seed % 7 == 0 ? rule.withAdjustment() : rule, events, cap))
                    .as("seed %d", seed)
                    .isTrue();
            brokenWithoutCap += seed < 30 && !keepsCap(session, Strategy.costAware(alpha), events, cap) ? 1 : 0;
        }
        assertThat(brokenWithoutCap).isGreaterThan(10);
    }

    private static boolean keepsCap(Session session, Strategy rule, int[] events, double cap) {
        var paths = new FloydWarshallShortestPaths<>(session.network().graph());
        LiveSession live = rule.start(session, count -> 0);
        for (int receiver : events) {
            live.toggle(receiver);
            Forest trees = live.forest();
            for (String member : trees.receivers()) {
                if (session.servers().stream()
                        .anyMatch(server ->
                                trees.pathCost(member) > cap * paths.getPathWeight(server, member) * (1 + 1e-9))) {
                    return false;
                }
            }
        }
        return true;
    }

    @Test
    void aCapForbidsOnlyTheDetoursThatBreakIt() {
        Session line = Sessions.of("two-receivers.csv");
        // r1 is 8 from s1, and 11 from s2 by way of r2.
        assertThat(Sessions.after(line, Strategy.costAware(1, 11 / 8.0), "r2", "r1")
                        .cost())
                .isEqualTo(11);
        assertThat(Sessions.after(line, Strategy.costAware(1, 1.37), "r2", "r1").cost())
                .isEqualTo(14);
    }

    @Test
    void refusesACapBelowOneAndNamesAnyOther() {
        assertThatIllegalArgumentException().isThrownBy(() -> Strategy.costAware(0.5, 0.99));
        assertThatIllegalArgumentException().isThrownBy(() -> Strategy.costAware(0.5, Double.NaN));
        assertThat(Strategy.costAware(0.5, Double.POSITIVE_INFINITY)).isEqualTo(Strategy.costAware(0.5));
        assertThat(Strategy.costAware(0.5, 1.5)).hasToString("cost-aware, stretch ≤ 1.5");
    }

    @Test
    void beatsThemWithUnequalRatesAndGraftCostsFromOneEndOfAlphaToTheOther() {
        Random random = new Random(5);
        Network network = TransitStub.of(2, 4, 2, 6)
                .withExtraLinks(8, 8)
                .generate(5)
                .network()
                .withLinks(link -> link.withGraftCost(2 * random.nextDouble() * link.cost() + random.nextInt(10)));
        ToDoubleFunction<String> rate = name -> Math.pow(10, -2 * random.nextDouble());
        Simulation simulation = Simulation.of(
                        paperSession(network, 5).withRates(name -> rate.applyAsDouble(name) / 10, rate))
                .events(1500)
                .replications(3);
        for (double alpha : new double[] {0, 0.1, 0.5, 1}) {
            assertThat(overBestOfFive(simulation, alpha)).as("α = %s", alpha).isLessThan(0.99);
        }
    }

    @Test
    void staysNearTheMdpOptimumOnTheSmallNetworks() {
        for (String file : List.of("four-receivers.csv", "mesh-2x5.csv", "mesh-2x6.csv", "mesh-3x5.csv")) {
            Session session = Sessions.of(file).withRates(0.1, 0.2);
            for (double alpha : new double[] {0, 0.1, 0.5, 0.9, 1}) {
                double optimum =
                        Mdp.of(session).alpha(alpha).switching(true).solve().costRate();
                assertThat(ExactEvaluation.of(session, Strategy.costAware(alpha))
                                        .costRate(alpha)
                                / optimum)
                        .as("%s at α = %s", file, alpha)
                        .isLessThan(1.02);
            }
        }
    }

    @Test
    void reroutesOnlyWhenTheSavingOutlastsTheGrafting() {
        Session line = Sessions.of("two-receivers.csv");
        String[] events = {"r1", "r2", "r1"};
        Strategy rule = Strategy.costAware(0.5);
        assertThat(Sessions.after(line.withRates(1e-6, 0.01), rule, events).cost())
                .isEqualTo(6);
        Session hasty = line.withRates(1e-6, 100);
        assertThat(Sessions.after(hasty, rule, events).cost()).isEqualTo(13);
        assertThat(Sessions.after(hasty, Strategy.costAware(1), events).cost()).isEqualTo(6);
    }

    @Test
    void takesTheFartherServerWhenAnotherReceiverWillSoonWantIt() {
        Session session = Sessions.ofLinks("s1 r1 9", "r1 r2 5", "r2 s2 6").withRates(0.001, 0.01);
        Strategy rule = Strategy.costAware(0.02);
        assertThat(Sessions.after(session.withRates("r2", 1e-6, 1), rule, "r1").serverOf("r1"))
                .isEqualTo("s1");
        assertThat(Sessions.after(session.withRates("r2", 0.4, 0.4), rule, "r1").serverOf("r1"))
                .isEqualTo("s2");
    }

    @Test
    void aShortStayAvoidsGraftCostAndALongOneTreeCost() {
        Network network =
                Sessions.ofLinks("s1 r1 1", "s2 r1 5").network().withLinks(link -> link.withGraftCost(6 - link.cost()));
        Session session = Sessions.byNames(network);
        Strategy rule = Strategy.costAware(0.5);
        assertThat(Sessions.after(session.withRates(1, 0.4), rule, "r1").serverOf("r1"))
                .isEqualTo("s1");
        assertThat(Sessions.after(session.withRates(1, 0.6), rule, "r1").serverOf("r1"))
                .isEqualTo("s2");
    }

    /** With all receivers present and nothing but tree cost at stake, exchanges end at the minimum spanning tree. */
    @Test
    void findsTheSpanningTreeWhenGraftingIsFree() {
        for (int seed = 0; seed < 20; seed++) {
            Session session = Sessions.tieFree(new Random(seed), 8, 1, 7);
            LiveSession live = Strategy.costAware(1).start(session, count -> 0);
            for (int event = 0; event < 7; event++) {
                live.toggle(event);
            }
            for (int event = 0; event < 28; event++) {
                live.toggle(event / 2 % 7);
            }
            assertThat(live.treeCost())
                    .isCloseTo(
                            new org.jgrapht.alg.spanning.KruskalMinimumSpanningTree<>(
                                            session.network().graph())
                                    .getSpanningTree()
                                    .getWeight(),
                            within(1e-9));
        }
    }

    @Test
    void refusesAnAlphaOutsideItsRange() {
        assertThatIllegalArgumentException().isThrownBy(() -> Strategy.costAware(-0.1));
        assertThat(Strategy.costAware(0.5)).isEqualTo(Strategy.costAware(0.5)).isNotEqualTo(Strategy.costAware(0.6));
    }
}
