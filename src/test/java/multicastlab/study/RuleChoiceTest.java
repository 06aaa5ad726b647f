package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import multicastlab.chart.Charts;
import multicastlab.dynamic.Alpha;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.ExactEvaluation;
import multicastlab.network.Network;
import multicastlab.simulation.Estimate;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.SimulationResult;
import multicastlab.simulation.Trace;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class RuleChoiceTest {
    @Test
    void aPercentageAllowsForTheErrorOfItsDivisor() {
        Network star = Network.builder().link("s", "a", 1).link("s", "b", 100).build();
        Session session = Session.of(star, List.of("s"), List.of("a", "b"))
                .withRates("a", 1, 1)
                .withRates("b", 1e-3, 1);
        RuleChoice choice =
                RuleChoice.of(Simulation.of(session).seed(2).events(5000).replications(10), 0.3, 0);
        Estimate ratio = choice.comparison()
                .over(choice.best())
                .of(Strategy.nearestTree())
                .costRate(0.3);
        Estimate percent = new Estimate(100 * (ratio.mean() - 1), 100 * ratio.halfWidth());
        assertThat(percent.halfWidth()).isCloseTo(9.4, within(0.05));
        assertThat(choice.toString()).contains("costs " + percent + "% more");
        Table range = choice.alphaRange().table();
        Table row = range.where(range.doubleColumn("α")
                .isEqualTo(0.3)
                .and(range.stringColumn("rule").isEqualTo(Strategy.nearestTree().toString())));
        assertThat(row.doubleColumn(4).get(0)).isCloseTo(percent.halfWidth(), within(1e-9));
    }

    @Test
    void theOptimumIsSaidToBeForSteadyRates() {
        Simulation surge =
                Simulation.of(Sessions.of("two-receivers.csv")).duration(10).joinFactor(t -> 1 + t);
        assertThat(RuleChoice.of(surge, 0.5).toString()).contains("at the session's steady rates");
    }

    @Test
    void theCostRateAtAlphaFromPricesIsInProportionToTheBill() {
        Session mesh = Sessions.of("mesh-2x6.csv");
        Session session = mesh.withNetwork(
                        mesh.network().withLinks(link -> link.withCost(3).withGraftCost(7)))
                .withRates(0.1, 0.2)
                .withRateUnit("per min");
        double alpha = Alpha.fromPrices(session, 40, 2);
        double[] ratios = Simulation.of(session).events(500).compare(Strategy.paper()).results().stream()
                .mapToDouble(result -> {
                    double links = result.treeCost().mean() / 3;
                    double changesPerHour = 60 * result.transitionCostRate().mean() / 7;
                    return (40 * links + 2 * changesPerHour)
                            / result.costRate(alpha).mean();
                })
                .toArray();
        for (double ratio : ratios) {
            assertThat(ratio).isCloseTo(ratios[0], within(1e-9));
        }
        assertThat(Alpha.linkHoursPerChange(session, alpha)).isCloseTo(2 / 40.0, within(1e-12));
    }

    @Test
    void freeChangesOrLinksGiveTheEndsAndBadPricesAreRefused() {
        Session line = Sessions.of("two-receivers.csv");
        assertThat(Alpha.fromPrices(line, 1, 3)).isEqualTo(0.25);
        assertThat(Alpha.fromPrices(line, 1, 0)).isEqualTo(1);
        assertThat(Alpha.fromPrices(line, 0, 1)).isZero();
        for (double[] prices : new double[][] {{0, 0}, {-1, 1}, {1, Double.NaN}, {Double.POSITIVE_INFINITY, 1}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Alpha.fromPrices(line, prices[0], prices[1]))
                    .withMessageContaining("price");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Alpha.fromPrices(Sessions.scaled(line, 0), 1, 1))
                .withMessageContaining("all 0");
    }

    @Test
    void exactCostsBearOutTheRangeAndItsEnds() {
        int ends = 0;
        for (int seed = 0; seed < 6; seed++) {
            Session session = Sessions.tieFree(new Random(seed), 9, 2, 5);
            double home = seed % 2 == 0 ? 0.05 : 0.95;
            RuleChoice choice =
                    RuleChoice.of(Simulation.of(session).events(3_000).replications(10), home, 0);
            AlphaRange range = choice.alphaRange();
            assertThat(home).isBetween(range.low(), range.high());
            for (double alpha : new double[] {range.low(), (range.low() + range.high()) / 2, range.high()}) {
                assertThat(excess(session, choice.best(), alpha, Strategy.paper().stream()))
                        .isLessThan(0.015);
            }
            for (double end : new double[] {0, 1}) {
                if (end < range.low() || end > range.high()) {
                    ends++;
                    var rivals = Stream.concat(
                            Strategy.paper().stream(), Stream.of(Strategy.costAware(end), Strategy.rentOrBuy(end)));
                    assertThat(excess(session, choice.best(), end, rivals)).isPositive();
                    assertThat(range.toString()).contains(end == 0 ? "Below α" : "Above α");
                }
            }
        }
        assertThat(ends).isPositive();
    }

    private static double excess(Session session, Strategy rule, double alpha, Stream<Strategy> rivals) {
        double least = rivals.mapToDouble(
                        rival -> ExactEvaluation.of(session, rival).costRate(alpha))
                .min()
                .orElseThrow();
        return ExactEvaluation.of(session, rule).costRate(alpha) / least - 1;
    }

    @Test
    void theUnitOfTimeChangesAlphaButNotTheRangeInPrices() {
        Session hourly = Sessions.tieFree(new Random(1), 20, 2, 12).withRateUnit("per hour");
        Trace log = Simulation.of(hourly).events(3_000).trace();
        List<Double> prices = Stream.of(hourly, hourly.withRateUnit("per s"))
                .map(session -> {
                    AlphaRange range = RuleChoice.of(
                                    Simulation.of(session).replay(log), Alpha.fromPrices(session, 1, 9))
                            .alphaRange();
                    return Alpha.linkHoursPerChange(session, range.high());
                })
                .toList();
        assertThat(prices.get(0)).isPositive().isCloseTo(prices.get(1), within(0.01 * prices.get(0)));
    }

    @Test
    void theTableOfAReplayedLogCanBePlotted() {
        Trace log = Trace.read("data/viewers.csv");
        Session session = log.rates().session(Sessions.of("mesh-2x6.csv").withCapacity(2));
        AlphaRange range =
                RuleChoice.of(Simulation.of(session).replay(log), 0.5).alphaRange();
        Table table = range.table();
        assertThat(table.doubleColumn("α").asList()).contains(0.0, 0.5, 1.0).isSorted();
        assertThat(table.doubleColumn("above the best rule (%)").min()).isCloseTo(0, within(1e-9));
        assertThat(Charts.lines(table, "α", "above the best rule (%)", "rule")).isNotNull();
        assertThat(range.finding()).contains("stays cheapest or tied");
    }

    @Test
    void whereEveryoneIsBlockedNoRuleIsBetter() {
        Session closed = Sessions.of("two-receivers.csv").withCapacity(0);
        RuleChoice choice = RuleChoice.of(Simulation.of(closed).events(200), 0.5);
        assertThat(choice.comparison().of(choice.best()).blockedShare().mean()).isEqualTo(1);
        assertThat(choice.finding()).contains("no rule is measurably cheaper");
        assertThat(choice.alphaRange().finding()).endsWith("for every α");
    }

    /** Only s1 is in time for the dear r2, so a rule that gives s1 to r1 saves by blocking r2. */
    @Test
    void theRecommendedRuleDoesNotWinByBlocking() {
        Session session = Sessions.ofLinks("s1 r1 1", "s2 r1 2", "s1 r2 50")
                .withCapacity(1)
                .withDelayBound("r2", 50);
        RuleChoice choice = RuleChoice.of(session, 0.9);
        var best = choice.comparison().of(choice.best());
        var nearest = choice.comparison().of(Strategy.nearestServer());
        assertThat(nearest.costRate(0.9).mean()).isLessThan(best.costRate(0.9).mean());
        assertThat(best.blockedShare().mean()).isLessThan(nearest.blockedShare().mean());
        assertThat(choice.table().columnNames()).contains("blocked share");
    }

    /** The dear r2 makes a tiny share of the joins, but stays long. */
    @Test
    void norByBlockingTheFewWhoStayLong() {
        Session session = Sessions.ofLinks("s1 r1 1", "s2 r1 2", "s1 r2 50")
                .withRates("r2", 0.003, 0.003)
                .withCapacity(1)
                .withDelayBound("r2", 50);
        RuleChoice choice = RuleChoice.of(Simulation.of(session).events(20_000).replications(10), 1);
        SimulationResult best = choice.comparison().of(choice.best());
        SimulationResult nearest = choice.comparison().of(Strategy.nearestServer());
        assertThat(nearest.blockedShare().high()).isLessThan(0.005);
        assertThat(nearest.costRate(1).mean()).isLessThan(best.costRate(1).mean());
        assertThat(best.lostLoad().high()).isLessThan(nearest.lostLoad().low());
    }
}
