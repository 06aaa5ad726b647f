package multicastlab.dynamic.internal.costaware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.network.Forest;
import multicastlab.network.Link;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.SimulationResult;
import multicastlab.study.Setup;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RentOrBuyTest {
    /** Buying costs αc. Renting costs αc while present, and 2(1 − α)c for each join. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.3, 0.36, 0.39, 0.5, 0.9, 1})
    void oneLinkCostsTheLowerOfItsTwoPrices(double alpha) {
        Session session = Sessions.ofLinks("s r 4").withRates(0.3, 0.7);
        double rent = alpha * 4 * 0.3 + 2 * (1 - alpha) * 4 * 0.3 * 0.7;
        Strategy rule = Strategy.rentOrBuy(alpha);
        assertThat(ExactEvaluation.of(session, rule).costRate(alpha))
                .isCloseTo(Math.min(rent, alpha * 4), within(1e-9));
        assertThat(rule.keptLinks(session).idleLinks("s")).hasSize(alpha * 4 < rent ? 1 : 0);
    }

    @Test
    void aLinkThatIsNotWorthKeepingIsBoughtForTheOneBelowIt() {
        Network network = Network.builder()
                .link(Link.of("s", "a", 1).withGraftCost(0))
                .link(Link.of("a", "r1", 1).withGraftCost(10))
                .link(Link.of("s", "b", 20).withGraftCost(0))
                .link(Link.of("b", "r2", 1).withGraftCost(10))
                .build();
        assertThat(Strategy.rentOrBuy(0.5)
                        .keptLinks(Sessions.byNames(network).withRates(0.5, 1))
                        .idleLinks("s"))
                .containsExactlyInAnyOrder(network.link("s", "a"), network.link("a", "r1"));
    }

    @Test
    void whereChangesAreDearItKeepsAMinimumSpanningTreeAndNeverChangesIt() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Network network = Fixtures.random(random, 40, 5 * seed, () -> 1 + random.nextDouble());
            Session session = Session.of(
                    network, network.nodes().subList(0, 1), network.nodes().subList(1, 40));
            SimulationResult run = Simulation.of(session).events(200).run(Strategy.rentOrBuy(0.1));
            double least = new KruskalMinimumSpanningTree<>(network.graph())
                    .getSpanningTree()
                    .getWeight();
            assertThat(run.treeCost().mean()).isCloseTo(least, within(1e-9));
            assertThat(run.transitionCostRate().mean()).isZero();
        }
    }

    private static Session star(NetworkBuilder network) {
        Names.numbered("r", 10).forEach(receiver -> network.link("hub", receiver, 1));
        return Sessions.byNames(network.build()).withRates(1, 10);
    }

    @Test
    void underADelayBoundItBuysTheTreeThatKeepsIt() {
        Session session = star(Network.builder()
                        .link(Link.of("s1", "hub", 1).withDelay(10))
                        .link(Link.of("s2", "hub", 2).withDelay(1)))
                .withDelayBound(5);
        assertThat(Simulation.of(session)
                        .events(500)
                        .run(Strategy.rentOrBuy(0.1))
                        .costRate(0.1)
                        .mean())
                .isCloseTo(0.1 * 12, within(1e-9));
    }

    @Test
    void underCapacitiesItBuysATreeForEachServerThatIsOftenNeeded() {
        Session session = star(Network.builder().link("s1", "hub", 1).link("s2", "hub", 2))
                .withCapacity(1);
        assertThat(Simulation.of(session)
                        .events(500)
                        .run(Strategy.rentOrBuy(0.1))
                        .costRate(0.1)
                        .mean())
                .isCloseTo(0.1 * (11 + 12), within(1e-9));
    }

    @Test
    void aLinkThatIsCheapOnlyToRentDoesNotCarryWhatIsBought() {
        Network triangle = Network.builder()
                .link(Link.of("s", "r1", 2).withGraftCost(5))
                .link(Link.of("r1", "r2", 1).withGraftCost(9))
                .link(Link.of("s", "r2", 6).withGraftCost(0))
                .build();
        assertThat(ExactEvaluation.of(Sessions.byNames(triangle).withRates(1, 10), Strategy.rentOrBuy(0.3))
                        .costRate(0.3))
                .isCloseTo(0.3 * 3, within(1e-9));
    }

    @Test
    void idleLinksArePaidForAndListed() {
        Session line = Sessions.byNames(Fixtures.line());
        Strategy rule = Strategy.rentOrBuy(0.1);
        Forest trees = Sessions.after(line, rule, "r2");
        assertThat(trees.cost()).isEqualTo(11);
        assertThat(trees.idleLinks("s2")).containsExactly(line.network().link("r1", "r2"));
        assertThat(trees.table().stringColumn("receiver").asList()).containsExactly("r2", "(idle)");
        assertThat(trees.table().stringColumn("path").get(1)).isEqualTo("s2 → r2 → r1");
        assertThat(trees).hasToString("Trees of cost 11 for 1 receiver, with 1 idle link");
        assertThat(rule.routes(line).pathTo("r1")).isEqualTo(List.of("s2", "r2", "r1"));
        assertThat(rule).isNotEqualTo(Strategy.costAware(0.1).named("rent or buy"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9})
    void itIsNearTheFloorOnTheStockNetwork(double alpha) {
        Simulation simulation = Setup.stock().simulation(1, 4, 5).events(4000);
        assertThat(simulation.run(Strategy.rentOrBuy(alpha)).gap(alpha).mean()).isBetween(-0.03, 0.04);
    }
}
