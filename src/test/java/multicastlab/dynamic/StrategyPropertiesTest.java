package multicastlab.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.CostKind;
import multicastlab.network.Forest;
import multicastlab.oracle.PlainRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StrategyPropertiesTest {
    static Stream<Strategy> rules() {
        Strategy wanderer = Strategy.of("wanderer", arrival -> arrival.shortestGraft(arrival.pick(arrival.servers())));
        return Stream.of(
                        Strategy.random(),
                        Strategy.nearestServer(),
                        Strategy.nearestTree(),
                        Strategy.nearestBusyTree(),
                        Strategy.nearestNode(),
                        Strategy.randomToFirstTree(),
                        Strategy.nearestNodeOnAllPaths(),
                        Strategy.costAware(0),
                        Strategy.costAware(0.5),
                        Strategy.costAware(1),
                        Strategy.costAware(0.1, 1.25),
                        Strategy.rentOrBuy(0.1),
                        Strategy.rentOrBuy(0.01, 1.25),
                        wanderer)
                .flatMap(rule -> Stream.of(rule, rule.withAdjustment()));
    }

    /** A forest holds only the links to its members and kept nodes, so equal costs mean that no spare link remains. */
    @ParameterizedTest
    @MethodSource("rules")
    void runningTotalsEqualARecountAfterEveryEvent(Strategy rule) {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            Session session =
                    seed % 3 == 0 ? Sessions.tieFree(random, 25, 3, 12) : Sessions.awkward(random, CostKind.of(seed));
            LiveSession live = rule.start(session, random::nextInt);
            Set<String> members = new HashSet<>();
            Forest before = live.forest();
            for (int event = 0; event < 80; event++) {
                String receiver = session.receivers()
                        .get(random.nextInt(session.receivers().size()));
                if (!members.add(receiver)) {
                    members.remove(receiver);
                }
                live.toggle(session.indexOf(receiver));
                Forest after = live.forest();
                assertThat(Set.copyOf(after.receivers())).isEqualTo(members);
                assertMatches(live, before, after);
                before = after;
            }
        }
    }

    private static void assertMatches(LiveSession live, Forest before, Forest after) {
        var paths = after.receivers().stream().mapToDouble(after::pathCost).summaryStatistics();
        long switched = after.receivers().stream()
                .filter(before.receivers()::contains)
                .filter(name -> !before.serverOf(name).equals(after.serverOf(name)))
                .count();
        assertClose(live.treeCost(), after.cost());
        assertClose(live.transitionCost(), before.transitionCost(after));
        assertClose(live.meanPath(), paths.getAverage());
        assertClose(live.longestPath(), Math.max(0, paths.getMax()));
        assertThat(live.switched()).isEqualTo(switched);
        assertThat(live.members()).isEqualTo(paths.getCount());
        for (int server = 0; server < after.servers().size(); server++) {
            assertThat(live.load(server))
                    .isEqualTo(after.receiversOf(after.servers().get(server)).size());
        }
    }

    @ParameterizedTest
    @MethodSource("rules")
    void movesDependOnlyOnTheTreesAndNotOnTheOrderOfServers(Strategy rule) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Session session = Sessions.awkward(random, CostKind.of(seed));
            List<String> reversed = new ArrayList<>(session.servers());
            Collections.reverse(reversed);
            Session mirrored = Session.of(session.network(), reversed, session.receivers())
                    .withRates(session::joinRate, session::leaveRate);
            LiveSession live = rule.start(session, count -> count / 2);
            LiveSession restored = rule.start(session, count -> count / 2);
            LiveSession other = rule.start(mirrored, count -> count / 2);
            for (int event = 0; event < 60; event++) {
                restored.restore(live.snapshot());
                int receiver = random.nextInt(session.receivers().size());
                Stream.of(live, restored, other).forEach(each -> each.toggle(receiver));
                assertThat(restored.snapshot()).isEqualTo(live.snapshot());
                assertClose(restored.transitionCost(), live.transitionCost());
                assertThat(paths(other.forest())).isEqualTo(paths(live.forest()));
            }
        }
    }

    @Test
    void agreesWithThePlainVersionOnJGraphT() {
        Map<PlainRules.Join, Strategy> rules = Map.of(
                PlainRules.Join.NEAREST_SERVER, Strategy.nearestServer(),
                PlainRules.Join.NEAREST_TREE, Strategy.nearestTree(),
                PlainRules.Join.NEAREST_BUSY_TREE, Strategy.nearestBusyTree(),
                PlainRules.Join.NEAREST_NODE, Strategy.nearestNode());
        for (int seed = 0; seed < 64; seed++) {
            Random random = new Random(seed);
            Session session = Sessions.tieFree(random, 40, 1 + seed % 5, 3 + seed % 13);
            PlainRules.Join join = PlainRules.Join.values()[seed % 4];
            boolean adjusts = seed >= 32;
            PlainRules plain = new PlainRules(session, join, adjusts);
            LiveSession live =
                    (adjusts ? rules.get(join).withAdjustment() : rules.get(join)).start(session, random::nextInt);
            for (int event = 0; event < 120; event++) {
                int receiver = random.nextInt(session.receivers().size());
                live.toggle(receiver);
                plain.toggle(session.receivers().get(receiver));
                assertThat(paths(live.forest())).as("seed %d", seed).isEqualTo(plain.paths());
                assertThat(live.treeCost()).isCloseTo(plain.treeCost(), within(1e-9));
            }
        }
    }

    @Test
    void adjustmentDoesNothingForNearestServerEvenWithTies() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Session session = Sessions.awkward(random, CostKind.of(seed));
            LiveSession plain = Strategy.nearestServer().start(session, random::nextInt);
            LiveSession adjusted = Strategy.nearestServer().withAdjustment().start(session, random::nextInt);
            random.ints(60, 0, session.receivers().size()).forEach(receiver -> {
                plain.toggle(receiver);
                adjusted.toggle(receiver);
                assertThat(adjusted.snapshot()).isEqualTo(plain.snapshot());
                assertThat(adjusted.transitionCost()).isEqualTo(plain.transitionCost());
            });
        }
    }

    /** The cost-aware rule's prices tie only by chance, so it is held to a factor that rounds nothing. */
    @ParameterizedTest
    @MethodSource("rules")
    void theUnitOfCostChangesNoMove(Strategy rule) {
        double[] factors = rule.toString().matches("(cost-aware|rent or buy).*")
                ? new double[] {0x1p-40, 0x1p40}
                : new double[] {0.1, 1000};
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            CostKind kind = CostKind.of(seed);
            Session session = Sessions.awkward(random, kind);
            for (double factor : factors) {
                LiveSession live = rule.start(session, count -> count / 2);
                LiveSession scaled = rule.start(Sessions.scaled(session, factor), count -> count / 2);
                for (int receiver :
                        random.ints(40, 0, session.receivers().size()).toArray()) {
                    live.toggle(receiver);
                    scaled.toggle(receiver);
                    assertThat(scaled.snapshot())
                            .as("seed %d, %s × %s", seed, kind, factor)
                            .isEqualTo(live.snapshot());
                    assertClose(scaled.treeCost(), factor * live.treeCost());
                }
            }
        }
    }

    @Test
    void ourOwnRulesStayValidAtAnyScaleOfCostsAndRates() {
        double[] rates = {Double.MIN_VALUE, 1e-200, 1e-12, 1, 1e12, 1e200};
        for (int seed = 0; seed < 180; seed++) {
            Random random = new Random(seed);
            Session session = Sessions.scaled(
                            Sessions.awkward(random, CostKind.of(seed)), new double[] {0.1, 1000, 1e280}[seed % 3])
                    .withRates(
                            name -> rates[random.nextInt(rates.length)], name -> rates[random.nextInt(rates.length)]);
            double alpha = random.nextInt(3) / 2.0;
            LiveSession live =
                    (seed < 90 ? Strategy.costAware(alpha) : Strategy.rentOrBuy(alpha)).start(session, random::nextInt);
            for (int receiver : random.ints(40, 0, session.receivers().size()).toArray()) {
                Forest before = live.forest();
                live.toggle(receiver);
                assertMatches(live, before, live.forest());
            }
        }
    }

    @Test
    void graftsThatTieOnPaperGoToTheOneWithFewerLinks() {
        Session session = Sessions.ofLinks("r a 0.1", "a s1 0.7", "r s2 0.8");
        assertThat(Sessions.after(session, Strategy.nearestTree(), "r").serverOf("r"))
                .isEqualTo("s2");
    }

    /** Relative, so that an expected 0 must be met exactly. */
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-10 * expected));
    }

    private static Map<String, List<String>> paths(Forest forest) {
        return forest.receivers().stream().collect(Collectors.toMap(name -> name, forest::pathTo));
    }
}
