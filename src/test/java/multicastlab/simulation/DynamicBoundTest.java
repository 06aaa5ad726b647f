package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.mdp.Mdp;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.progress.Parallel;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.AsSubgraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class DynamicBoundTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/expected/dynamic-floor.csv", numLinesToSkip = 1)
    void itMatchesASeparateEnumeration(
            String file, String servers, String receivers, double alpha, double join, double leave, double floor) {
        Session session = Session.of(
                        Sessions.of(file).network(), List.of(servers.split(" ")), List.of(receivers.split(" ")))
                .withRates(join, leave);
        Estimate ours = DynamicBound.of(session, alpha).costRate();
        assertThat(ours.mean()).isCloseTo(floor, within(1e-7 * floor));
        assertThat(ours.halfWidth()).isZero();
    }

    /** Costs and graft costs are drawn apart, rates differ, and a receiver may sit on a server. */
    private static Session small(int seed, int receivers) {
        Random random = new Random(seed);
        Network network =
                Fixtures.random(random, 8, random.nextInt(10), CostKind.of(seed).draws(random));
        List<String> names = new ArrayList<>(network.nodes());
        Collections.shuffle(names, random);
        int first = random.nextInt(3);
        return Session.of(network, names.subList(0, 1 + seed % 2), names.subList(first, first + receivers))
                .withRates(name -> Math.pow(4, random.nextInt(4) - 2), name -> Math.pow(4, random.nextInt(4) - 2));
    }

    @Test
    void anAudiencesFloorIsNeverAboveBruteForceAndSeldomBelow() {
        int tight = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Session session = small(seed, 6);
            double alpha = random.nextInt(11) / 10.0;
            List<String> present = session.receivers().stream()
                    .filter(name -> random.nextInt(3) == 0)
                    .toList();
            double least = leastOverAllNodeSets(session, alpha, present);
            double floor = DynamicBound.of(session, alpha).at(present);
            assertThat(floor).as("seed %d", seed).isBetween(0.97 * least, least * (1 + 1e-12));
            tight += floor >= least * (1 - 1e-9) ? 1 : 0;
        }
        assertThat(tight).isGreaterThan(195);
    }

    private static double leastOverAllNodeSets(Session session, double alpha, List<String> present) {
        Network network = session.network();
        var grafts = network.graph();
        network.links().forEach(link -> grafts.setEdgeWeight(link.from(), link.to(), link.graftCost()));
        var distances = new FloydWarshallShortestPaths<>(grafts);
        var rooted = network.graph();
        rooted.addVertex("root");
        session.servers().forEach(server -> rooted.setEdgeWeight(rooted.addEdge("root", server), 0));
        double least = Double.POSITIVE_INFINITY;
        for (int bits = 0; bits < 1 << network.nodes().size(); bits++) {
            int chosen = bits;
            List<String> held = IntStream.range(0, network.nodes().size())
                    .filter(i -> (chosen >> i & 1) == 1)
                    .mapToObj(network.nodes()::get)
                    .toList();
            if (!held.containsAll(present) || !held.containsAll(session.servers())) {
                continue;
            }
            Set<String> withRoot =
                    Stream.concat(held.stream(), Stream.of("root")).collect(Collectors.toSet());
            var part = new AsSubgraph<>(rooted, withRoot);
            if (new ConnectivityInspector<>(part).isConnected()) {
                double cost = alpha
                        * new KruskalMinimumSpanningTree<>(part)
                                .getSpanningTree()
                                .getWeight();
                for (String receiver : session.receivers()) {
                    cost += 2
                            * (1 - alpha)
                            * session.joinRate(receiver)
                            * held.stream()
                                    .mapToDouble(node -> distances.getPathWeight(receiver, node))
                                    .min()
                                    .orElseThrow();
                }
                least = Math.min(least, cost);
            }
        }
        return least;
    }

    @Test
    void neitherTheOptimalPolicyNorAnyRuleIsBelowIt() {
        for (int seed = 0; seed < 60; seed++) {
            double alpha = new double[] {0, 0.1, 0.5, 0.9, 1, 0.3}[seed % 6];
            Session session = small(seed, 4);
            double floor = DynamicBound.of(session, alpha).costRate().mean() * (1 - 1e-6);
            assertThat(Mdp.of(session).alpha(alpha).switching(true).solve().costRate())
                    .as("seed %d", seed)
                    .isGreaterThanOrEqualTo(floor);
            List<Strategy> rules = new ArrayList<>(Strategy.paper());
            rules.addAll(List.of(
                    Strategy.randomToFirstTree(),
                    Strategy.nearestBusyTree(),
                    Strategy.nearestNodeOnAllPaths(),
                    Strategy.nearestTree().withAdjustment(),
                    Strategy.costAware(alpha),
                    Strategy.rentOrBuy(alpha),
                    Strategy.rentOrBuy(alpha, 1.2)));
            for (Strategy rule : rules) {
                assertThat(ExactEvaluation.of(session, rule).costRate(alpha))
                        .as("seed %d, %s", seed, rule)
                        .isGreaterThanOrEqualTo(floor);
            }
        }
    }

    private static Session chain(int receivers) {
        return Sessions.ofLinks(IntStream.rangeClosed(1, receivers)
                .mapToObj(i -> (i == 1 ? "s" : "r" + (i - 1)) + " r" + i + " 1")
                .toArray(String[]::new));
    }

    /** At α = 1 a chain's link is held while anybody beyond it is present. */
    @Test
    void sampledIntervalsCoverAClosedFormOnAnyNumberOfThreads() {
        DynamicBound bound = DynamicBound.of(chain(30).withRates(0.07, 0.93), 1).samples(200);
        double exact = IntStream.rangeClosed(1, 30)
                .mapToDouble(beyond -> 1 - Math.pow(0.93, beyond))
                .sum();
        assertThat(bound.isExact()).isFalse();
        assertThat(IntStream.range(0, 100)
                        .filter(seed -> bound.seed(seed).costRate().covers(exact))
                        .count())
                .isBetween(88L, 100L);
        assertThat(bound.costRate().halfWidth()).isLessThan(0.1 * exact);
        assertThat(Parallel.withThreads(1, () -> bound.seed(1).costRate())).isEqualTo(bound.costRate());
    }

    /** Where every link is worth keeping, the floor is that of a spanning tree: the ring without its dearest link. */
    @Test
    void itIsTightOnARing() {
        Random random = new Random(1);
        Network ring = chain(60).network().withLink(Link.of("s", "r60", 1)).withCosts(link -> 1 + random.nextInt(20));
        var costs = ring.links().stream().mapToDouble(Link::cost).summaryStatistics();
        assertThat(DynamicBound.of(Sessions.byNames(ring).withRates(0.25, 1), 0.1)
                        .samples(50)
                        .costRate()
                        .mean())
                .isCloseTo(0.1 * (costs.getSum() - costs.getMax()), within(0.001 * costs.getSum()));
    }

    @Test
    void aRunsGapCoversTheExactOneAndIsNarrowerThanUnpaired() {
        Session session = Sessions.of("mesh-2x6.csv").withRates(0.02, 0.05);
        Strategy rule = Strategy.nearestNode();
        double floor = DynamicBound.of(session, 0.8).costRate().mean();
        double exact = ExactEvaluation.of(session, rule).costRate(0.8) / floor - 1;
        int covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            SimulationResult run = Simulation.of(session)
                    .seed(seed)
                    .events(4000 / (1 + seed % 2 * 9))
                    .replications(1 + seed % 2 * 9)
                    .run(rule);
            covered += run.gap(0.8).covers(exact) ? 1 : 0;
        }
        assertThat(covered).isBetween(88, 100);

        SimulationResult alone =
                Simulation.of(chain(30).withRates(0.002, 0.02)).events(5000).run(rule);
        assertThat(alone.gap(1).mean()).isCloseTo(0, within(1e-12));
        assertThat(alone.gap(0.9).halfWidth())
                .isLessThan(
                        alone.costRate(0.9).halfWidth() / alone.costRate(0.9).mean() / 5);
    }

    @Test
    void aDearReceiverThatARunNeverSeesPutsNoRuleMeasurablyBelowTheFloor() {
        Session session = Sessions.ofLinks("s r1 1", "s r2 1000").withRates("r2", 1e-4, 1);
        Strategy rule = Strategy.rentOrBuy(0.3);
        assertThat(IntStream.range(0, 20)
                        .mapToDouble(seed -> Simulation.of(session)
                                .seed(seed)
                                .events(5000)
                                .run(rule)
                                .gap(0.3)
                                .high())
                        .min()
                        .orElseThrow())
                .isGreaterThan(-1e-9);
    }

    /** The hub is always worth holding, and each leaf pays the lower of its two prices while it is away. */
    @Test
    void itIsExactOnALargeStarWhoseServerIsALeaf() {
        Session star = Sessions.ofLinks(IntStream.rangeClosed(0, 500)
                        .mapToObj(i -> "hub " + (i == 0 ? "s" : "r" + i) + " 1")
                        .toArray(String[]::new))
                .withRates(0.1, 1);
        assertThat(DynamicBound.of(star, 0.3).at(List.of("r1", "r2")))
                .isCloseTo(0.3 * 3 + 498 * 2 * 0.7 * 0.1, within(1e-9));
    }

    @Test
    void aComparisonGivesEachRuleTheGapOfItsOwnRun() {
        Simulation simulation =
                Simulation.of(Sessions.of("mesh-2x10.csv")).events(2000).replications(4);
        Comparison all = simulation.compare(Strategy.paper());
        for (Strategy rule : Strategy.paper()) {
            assertThat(Parallel.withThreads(1, () -> simulation.run(rule).gap(0.5)))
                    .isEqualTo(all.of(rule).gap(0.5));
        }
        assertThat(all.gaps(0.5).doubleColumn("above the floor (%)").get(0))
                .isEqualTo(100 * all.of("random").gap(0.5).mean());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all.over(Strategy.random()).gaps(0.5))
                .withMessageContaining("is no rule");
    }

    @Test
    void aFloorOfZeroIsMetByKeepingEverythingAndByNoRuleThatPrunes() {
        Comparison runs = Simulation.of(chain(3)).events(500).compare(Strategy.rentOrBuy(0), Strategy.nearestServer());
        assertThat(runs.results().stream().map(run -> run.gap(0).mean()))
                .containsExactly(0.0, Double.POSITIVE_INFINITY);
    }

    @Test
    void aReceiverThatItsBoundAlwaysBlocksCountsForNothing() {
        Session bounded = chain(3).withDelayBound(2.0);
        assertThat(DynamicBound.of(bounded, 0.7).costRate().mean())
                .isCloseTo(DynamicBound.of(chain(2), 0.7).costRate().mean(), within(1e-12));
        assertThat(Simulation.of(bounded)
                        .events(2000)
                        .run(Strategy.nearestServer())
                        .gap(1)
                        .mean())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void whereItsArgumentFailsItIsRefused() {
        Simulation plain = Simulation.of(chain(3)).events(200);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DynamicBound.of(chain(3).withCapacity(2), 0.5))
                .withMessageContainingAll("capacity of s", "withoutLimits()");
        for (Simulation simulation : List.of(
                Simulation.of(chain(3).withCapacity(2)).events(200),
                plain.replay(plain.trace()),
                plain.timeToJoin(new UniformRealDistribution(1, 2)))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> simulation.run(Strategy.nearestServer()).gap(0.5))
                    .withMessage(simulation.floorRefusal().orElseThrow());
        }
        assertThat(Simulation.of(chain(3).withCapacity(3)).floorRefusal()).isEmpty();
        assertThat(plain.timeToJoin(new ExponentialDistribution(2))
                        .timeInSession(new UniformRealDistribution(1, 2))
                        .floorRefusal())
                .isEmpty();
    }
}
