package multicastlab.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.CostKind;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.mdp.Mdp;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.simulation.Estimate;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.Trace;
import multicastlab.study.RuleCheck;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** More seeds: -Dlimits.seeds=1000. */
class SessionLimitsTest {
    private static Stream<Strategy> rules(Session session) {
        Strategy stubborn = Strategy.of(
                "stubborn",
                arrival -> arrival.shortestGraft(
                        reachable(session, arrival.receiver()).get(0)));
        Strategy restless = Strategy.ofPolicy(
                "restless",
                session,
                (state, mover) ->
                        State.ofIndices(IntStream.range(0, state.size()).map(i -> {
                            String name = session.receivers().get(i);
                            List<String> servers = reachable(session, name);
                            boolean present = (state.server(i) > 0) != name.equals(mover);
                            return present
                                    ? session.serverIndex(servers.get((i + session.indexOf(mover)) % servers.size()))
                                    : -1;
                        })));
        Stream<Strategy> joining = Stream.of(
                Strategy.random(),
                Strategy.randomToFirstTree(),
                Strategy.nearestServer(),
                Strategy.nearestTree(),
                Strategy.nearestBusyTree(),
                Strategy.nearestNode(),
                Strategy.nearestNodeOnAllPaths(),
                Strategy.costAware(0.1),
                Strategy.costAware(1),
                Strategy.rentOrBuy(0.1),
                Strategy.rentOrBuy(0.8),
                stubborn);
        return Stream.concat(joining.flatMap(rule -> Stream.of(rule, rule.withAdjustment())), Stream.of(restless));
    }

    private static List<String> reachable(Session session, String receiver) {
        return session.servers().stream()
                .filter(server -> Double.isFinite(session.routes(server).distanceTo(receiver)))
                .toList();
    }

    @Test
    void everyRuleKeepsTheLimitsAndBlocksOnlyWhomNoServerCanAdmit() {
        for (int seed = 0; seed < Integer.getInteger("limits.seeds", 36); seed++) {
            Random random = new Random(seed);
            Session session = (seed % 2 == 0
                            ? Sessions.awkward(random, CostKind.of(seed / 2))
                            : Sessions.tieFree(random, 16, 3, 12))
                    .withRates(1, 1);
            boolean ownDelays = seed % 4 == 1;
            session = session.withNetwork(
                    session.network().withLinks(link -> link.withDelay(ownDelays ? tenths(random) : link.cost())));
            var fastest = fastestPaths(session.network());
            for (String server : seed % 3 == 0 ? List.<String>of() : session.servers()) {
                session = session.withCapacity(server, random.nextInt(5));
            }
            for (String receiver : seed % 3 == 1 ? List.<String>of() : session.receivers()) {
                double least =
                        fastest.getPathWeight(reachable(session, receiver).get(0), receiver);
                session = session.withDelayBound(receiver, least * new double[] {0.9, 1, 1, 1.3, 3}[random.nextInt(5)]);
            }
            int[] events = random.ints(50, 0, session.receivers().size()).toArray();
            for (Strategy rule : rules(session).toList()) {
                replay(session, rule, events, fastest, Double.POSITIVE_INFINITY);
            }
            if (!ownDelays) {
                replay(session, Strategy.costAware(0.9, 1.2), events, fastest, 1.2);
                replay(session, Strategy.rentOrBuy(0.6, 1.2), events, fastest, 1.2);
            }
        }
    }

    /** A rule that reroutes could give away the place of a member that an adjustment has detached. */
    @Test
    void adjustmentDropsNobodyFromFullServers() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            Session session =
                    Sessions.tieFree(random, 16, 3, 12).withRates(3, 1).withCapacity(3);
            var fastest = fastestPaths(session.network());
            for (String receiver : session.receivers()) {
                String server = session.servers().get(random.nextInt(3));
                session = session.withDelayBound(receiver, 1.2 * fastest.getPathWeight(server, receiver));
            }
            int[] events = random.ints(300, 0, 12).toArray();
            replay(session, Strategy.costAware(1).withAdjustment(), events, fastest, Double.POSITIVE_INFINITY);
        }
    }

    /** Not withCosts, which could put a parallel spare in the place of the link in use. */
    private static FloydWarshallShortestPaths<String, ?> fastestPaths(Network network) {
        var graph = network.graph();
        network.links().forEach(link -> graph.setEdgeWeight(link.from(), link.to(), link.delay()));
        return new FloydWarshallShortestPaths<>(graph);
    }

    private static void replay(
            Session session, Strategy rule, int[] events, FloydWarshallShortestPaths<String, ?> fastest, double cap) {
        LiveSession live = rule.start(session, new Random(1)::nextInt);
        Set<String> wanting = new HashSet<>();
        Set<String> members = new HashSet<>();
        Forest before = live.forest();
        for (int number : events) {
            String receiver = session.receivers().get(number);
            if (!wanting.add(receiver)) {
                wanting.remove(receiver);
                members.remove(receiver);
            } else if (canAdmit(session, before, receiver, fastest)) {
                members.add(receiver);
            }
            live.toggle(number);
            Forest after = live.forest();
            assertThat(Set.copyOf(after.receivers())).as("%s", rule).isEqualTo(members);
            assertThat(live.isBlocked(number)).isEqualTo(wanting.contains(receiver) && !members.contains(receiver));
            assertThat(live.treeCost()).isCloseTo(after.cost(), within(1e-9 * after.cost()));
            double transition = before.transitionCost(after);
            assertThat(live.transitionCost()).isCloseTo(transition, within(1e-9 * transition));
            assertThat(session.servers())
                    .as("%s", rule)
                    .allMatch(server -> after.receiversOf(server).size() <= session.capacity(server));
            assertThat(members)
                    .as("%s", rule)
                    .allMatch(member -> delay(session.network(), after.pathTo(member))
                                    <= session.delayBound(member) * (1 + 1e-9)
                            && !(after.pathCost(member)
                                    > cap * fastest.getPathWeight(after.serverOf(member), member) * (1 + 1e-9)));
            before = after;
        }
    }

    private static boolean canAdmit(
            Session session, Forest trees, String receiver, FloydWarshallShortestPaths<String, ?> fastest) {
        return reachable(session, receiver).stream()
                .anyMatch(server -> trees.receiversOf(server).size() < session.capacity(server)
                        && fastest.getPathWeight(server, receiver) <= session.delayBound(receiver) * (1 + 1e-12));
    }

    private static double tenths(Random random) {
        return random.nextInt(9) / 10.0;
    }

    private static double delay(Network network, List<String> path) {
        return IntStream.range(1, path.size())
                .mapToDouble(i -> network.link(path.get(i - 1), path.get(i)).delay())
                .sum();
    }

    @Test
    void theBlockedShareIsEngsetsCallCongestionForAnyLawOfStays() {
        double[] terms = IntStream.rangeClosed(0, 2)
                .mapToDouble(busy -> CombinatoricsUtils.binomialCoefficient(5, busy) * Math.pow(0.5, busy))
                .toArray();
        double engset = terms[2] / (terms[0] + terms[1] + terms[2]);
        Simulation simulation =
                Simulation.of(Sessions.of("mesh-2x6.csv").withRates(0.1, 0.2).withCapacity(1));
        for (Simulation each : List.of(simulation, simulation.timeInSession(new UniformRealDistribution(0, 10)))) {
            var result = each.run(Strategy.nearestNode().withAdjustment());
            double carried = result.load("s1").mean() + result.load("s2").mean();
            assertThat(result.lostLoad().mean()).isCloseTo(carried * engset / (1 - engset), withinPercentage(3));
            Estimate blocked = result.blockedShare();
            assertThat(blocked.halfWidth()).isLessThan(0.01);
            assertThat(blocked.mean()).isCloseTo(engset, within(2 * blocked.halfWidth()));
        }
    }

    @Test
    void aReplayShowsTheBlockAndItsLeaveChangesNothing() {
        Session line = Sessions.of("two-receivers.csv").withCapacity(1).withCapacity("s2", 0);
        Simulation replay = Simulation.of(line).replay(Trace.of("r1", "r2", "r1", "r2", "r2"));
        var rows = replay.history(Strategy.nearestTree()).table();
        assertThat(rows.booleanColumn("blocked").asList()).containsExactly(false, true, false, false, false);
        assertThat(rows.intColumn("members").asList()).containsExactly(1, 1, 0, 0, 1);
        assertThat(replay.run(Strategy.nearestTree()).blockedShare().mean()).isCloseTo(1 / 3.0, within(1e-12));
        assertThat(replay.compare(Strategy.paper()).table().columnNames()).contains("blocked share");
    }

    @Test
    void aLogCountsThoseWhoWereThereBeforeItAmongItsJoins() {
        Trace log = Trace.from(Table.create(
                IntColumn.create("time", 1, 2, 3, 4),
                StringColumn.create("receiver", "r1", "r2", "r1", "r1"),
                StringColumn.create("event", "leave", "leave", "join", "leave")));
        Session line = Sessions.of("two-receivers.csv").withCapacity(1).withCapacity("s2", 0);
        assertThat(Simulation.of(line)
                        .replay(log)
                        .run(Strategy.nearestTree())
                        .blockedShare()
                        .mean())
                .isCloseTo(1 / 3.0, within(1e-12));
    }

    @Test
    void whatCannotKeepTheLimitsRefusesThem() {
        Session line = Sessions.of("two-receivers.csv").withCapacity(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Mdp.of(line).solve())
                .withMessageContaining("capacities");
        assertThatIllegalArgumentException().isThrownBy(() -> ExactEvaluation.of(line, Strategy.random()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simulation.of(line).againstKmb());
        assertThatIllegalArgumentException().isThrownBy(() -> line.withCapacity(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> line.withDelayBound(Double.NaN));
        assertThat(line.withNetwork(line.network()).withRates(1, 2).capacity("s1"))
                .isEqualTo(1);
    }

    @Test
    void aCheckFindsARuleThatCountsOnEveryServerHavingRoom() {
        RuleCheck check = RuleCheck.of(Strategy.of(
                "sure",
                arrival -> arrival.towards(arrival.servers()
                        .get(reachable(arrival.session(), arrival.receiver()).size() - 1))));
        assertThat(check.counterexample().orElseThrow().session().hasLimits()).isTrue();
    }
}
