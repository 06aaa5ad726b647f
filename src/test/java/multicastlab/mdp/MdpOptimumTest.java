package multicastlab.mdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.io.Networks;
import multicastlab.oracle.DenseMdp;
import multicastlab.progress.Parallel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class MdpOptimumTest {
    static Session mesh(String file, int servers, int receivers) {
        return Session.of(
                Networks.read(Path.of("data", file)), Names.numbered("s", servers), Names.numbered("r", receivers));
    }

    /** Servers and receivers may share nodes. */
    private static Session randomSession(Random random, int servers, int receivers, double rateSpread) {
        Network network = Fixtures.random(
                random, 9, random.nextInt(6), CostKind.of(random.nextInt()).draws(random));
        List<String> nodes = new ArrayList<>(network.nodes());
        Collections.shuffle(nodes, random);
        List<String> chosen = List.copyOf(nodes.subList(0, servers));
        Collections.shuffle(nodes, random);
        Session session = Session.of(network, chosen, nodes.subList(0, receivers));
        for (String receiver : session.receivers()) {
            session = session.withRates(
                    receiver, Math.pow(rateSpread, -random.nextDouble()), Math.pow(rateSpread, -random.nextDouble()));
        }
        return session;
    }

    private static double randomAlpha(Random random) {
        return Math.max(0, Math.min(1, 1.4 * random.nextDouble() - 0.2));
    }

    private static void assertOptimal(Policy policy, double optimum) {
        double tolerance = 1e-7 * Math.abs(optimum) + 1e-10;
        assertThat(policy.costRate()).isCloseTo(optimum, within(tolerance));
        assertThat(policy.costRate(policy.alpha())).isCloseTo(optimum, within(tolerance));
        assertThat(policy.bounds().lower()).isBetween(optimum - 10 * tolerance, optimum + tolerance / 100);
        assertThat(policy.bounds().upper()).isBetween(optimum - tolerance, optimum + 10 * tolerance);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/expected/optimal-cost.csv", numLinesToSkip = 1)
    void matchesTheIndependentImplementation(
            String file,
            String servers,
            String receivers,
            double alpha,
            double join,
            double leave,
            boolean switching,
            double expected) {
        Session session = mesh(file, servers.split(" ", -1).length, receivers.split(" ", -1).length)
                .withRates(join, leave);
        Policy policy = Mdp.of(session).alpha(alpha).switching(switching).solve();
        assertThat(policy.costRate()).isCloseTo(expected, withinPercentage(1e-5));
    }

    @Test
    void noPolicyOfATinyModelIsCheaper() {
        Random random = new Random(1);
        for (int trial = 0; trial < 16; trial++) {
            boolean switching = trial % 2 == 0;
            Session session = trial % 4 == 3 ? randomSession(random, 3, 2, 10) : randomSession(random, 2, 2, 10);
            double alpha = randomAlpha(random);
            assertOptimal(
                    Mdp.of(session).alpha(alpha).switching(switching).solve(),
                    new DenseMdp(session, alpha, switching).byEnumeration());
        }
    }

    @ParameterizedTest
    @CsvSource({"1,4,10", "2,4,10", "3,3,10", "4,3,100", "2,4,10000", "3,3,10000", "2,5,300"})
    void agreesWithTheDenseSolver(int servers, int receivers, double rateSpread) {
        Random random = new Random(servers + 10L * receivers + (long) rateSpread);
        for (int trial = 0; trial < (receivers == 5 ? 8 : 30); trial++) {
            Session session = randomSession(random, servers, receivers, rateSpread);
            double alpha = randomAlpha(random);
            boolean switching = trial % 3 != 0;
            assertOptimal(
                    Mdp.of(session).alpha(alpha).switching(switching).solve(),
                    new DenseMdp(session, alpha, switching).byPolicyIteration());
        }
    }

    /** The network is a tree, so no rounding can change a route. */
    @Test
    void scalingAllCostsScalesTheOptimum() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            Network tree = Fixtures.random(random, 9, 0, CostKind.of(seed).draws(random));
            Session session = Session.of(tree, List.of("n1", "n4", "n8"), List.of("n2", "n5", "n7"))
                    .withRates(0.3, 0.2);
            double alpha = randomAlpha(random);
            double optimum = Mdp.of(session).alpha(alpha).solve().costRate(alpha);
            for (double factor : new double[] {0.1, 1000}) {
                Network scaled = tree.withCosts(link -> factor * link.cost())
                        .withLinks(link -> link.withGraftCost(factor * link.graftCost()));
                assertOptimal(Mdp.of(session.withNetwork(scaled)).alpha(alpha).solve(), factor * optimum);
            }
        }
    }

    @Test
    void serversOnOtherIslandsAreNoOption() {
        Network islands = Network.builder()
                .link("s1", "r1", 8)
                .link("r1", "r2", 5)
                .link("r2", "s2", 6)
                .link("s3", "r3", 2)
                .link("r3", "r4", 1)
                .build();
        Session session = Session.of(islands, List.of("s1", "s3", "s2"), List.of("r3", "r1", "r4", "r2"))
                .withRates(0.1, 0.1);
        assertThat(Mdp.of(session).stateCount()).isEqualTo(3 * 3 * 2 * 2);
        Policy policy = Mdp.of(session).alpha(0.8).solve();
        assertOptimal(policy, new DenseMdp(session, 0.8, true).byPolicyIteration());
        assertThat(policy.next(State.of(2, 1, 0, 0), "r2")).isEqualTo(State.of(2, 3, 0, 3));
    }

    @Test
    void oneLinkHasItsClosedFormAlthoughTheChainIsPeriodic() {
        Network link = Network.builder().link("s", "r", 4).build();
        Policy policy = Mdp.of(Session.of(link, List.of("s"), List.of("r"))).solve();
        assertThat(policy.costRate()).isCloseTo(3, within(1e-12));
        assertThat(policy.treeCost()).isCloseTo(2, within(1e-12));
        assertThat(policy.transitionCostRate()).isCloseTo(4, within(1e-12));
    }

    /** The cost rate comes from the values, and its two parts from the probabilities, by separate solvers. */
    @ParameterizedTest
    @CsvSource({"1e-4,1,1e-4,1", "1,1e-4,1,1e-4", "1e-4,1e-4,1,1", "1e-4,1,1,1e-4", "1,0.2,1,0.2", "0.02,0.02,1,1"})
    void stiffRatesConvergeAtEveryAlpha(double oddJoin, double oddLeave, double evenJoin, double evenLeave) {
        Session session = mesh("mesh-2x10.csv", 2, 7).withRates(evenJoin, evenLeave);
        for (String receiver : List.of("r1", "r3", "r5", "r7")) {
            session = session.withRates(receiver, oddJoin, oddLeave);
        }
        for (double alpha : new double[] {0, 0.5, 1}) {
            for (boolean switching : new boolean[] {true, false}) {
                Policy policy =
                        Mdp.of(session).alpha(alpha).switching(switching).solve();
                assertThat(policy.bounds().gap()).isBetween(0.0, 1e-7);
                assertThat(policy.costRate(alpha)).isCloseTo(policy.costRate(), withinPercentage(1e-7));
                assertThat(policy.iterations().rowCount()).isLessThan(25);
            }
        }
    }

    @Test
    @Tag("slow")
    void tenReceiversGiveTheSameBitsOnAnyNumberOfThreads() {
        Mdp mdp = Mdp.of(mesh("mesh-2x10.csv", 2, 10).withRates(0.1, 0.2));
        Policy one = Parallel.withThreads(1, mdp::solve);
        Policy three = Parallel.withThreads(3, mdp::solve);
        assertThat(three.costRate()).isEqualTo(one.costRate());
        assertThat(three.values()).isEqualTo(one.values());
        assertThat(one.bounds().gap()).isLessThan(1e-8);
        assertThat(one.costRate(0.5)).isCloseTo(one.costRate(), withinPercentage(1e-7));
        assertThat(one.costRate()).isLessThan(mdp.switching(false).solve().costRate());
    }

    @Test
    void aWarmStartFindsTheSamePolicySooner() {
        Mdp mdp = Mdp.of(mesh("mesh-3x5.csv", 3, 5).withRates(1, 0.5));
        Policy cold = mdp.alpha(0.21).solve();
        Policy warm = mdp.alpha(0.21).solveFrom(mdp.alpha(0.2).solve());
        assertThat(warm.sameAs(cold)).isTrue();
        assertThat(warm.iterations().rowCount()).isLessThan(cold.iterations().rowCount());
    }
}
