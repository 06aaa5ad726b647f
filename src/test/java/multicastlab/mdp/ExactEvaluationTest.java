package multicastlab.mdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.State;
import multicastlab.dynamic.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ExactEvaluationTest {
    private static final Map<String, Strategy> RULES = Map.of(
            "nearest-server", Strategy.nearestServer(),
            "nearest-tree", Strategy.nearestTree(),
            "nearest-node", Strategy.nearestNode(),
            "nearest-node-adjusted", Strategy.nearestNode().withAdjustment());

    @ParameterizedTest
    @CsvFileSource(resources = "/expected/strategy-cost.csv", numLinesToSkip = 1)
    void matchesTheIndependentValues(
            String file,
            String servers,
            String receivers,
            String rule,
            double joinRate,
            double leaveRate,
            double treeCost,
            double transitionCostRate) {
        Session session = Session.of(
                        Sessions.of(file).network(), List.of(servers.split(" ")), List.of(receivers.split(" ")))
                .withRates(joinRate, leaveRate);
        ExactEvaluation exact = ExactEvaluation.of(session, RULES.get(rule));
        assertThat(exact.treeCost()).isCloseTo(treeCost, within(1e-6));
        assertThat(exact.transitionCostRate()).isCloseTo(transitionCostRate, within(1e-6));
        assertThat(exact.costRate(0.25)).isCloseTo(0.25 * treeCost + 0.75 * transitionCostRate, within(1e-6));
    }

    /** Under the random rule the receivers are independent, so each state's chance is a product. */
    @Test
    void theRandomRuleHasAProductFormEvenWithStiffRates() {
        for (int receivers : new int[] {3, 7}) {
            Random random = new Random(receivers);
            Session session = Sessions.tieFree(random, 14, 2, receivers)
                    .withRates(name -> Math.pow(10, -random.nextInt(5)), name -> Math.pow(10, -random.nextInt(5)));
            double treeCost = 0;
            double transitionCostRate = 0;
            for (int code = 0; code < Math.pow(3, receivers); code++) {
                int digits = code;
                State state = State.of(IntStream.range(0, receivers)
                        .map(i -> digits / (int) Math.pow(3, i) % 3)
                        .toArray());
                double chance = 1;
                double pruneRate = 0;
                for (int i = 0; i < receivers; i++) {
                    String name = session.receivers().get(i);
                    chance *= state.server(i) == 0 ? 1 - session.presence(name) : session.presence(name) / 2;
                    pruneRate += session.leaveRate(name) * session.transitionCost(state, state.with(i, 0));
                }
                treeCost += chance * session.treeCost(state);
                transitionCostRate += 2 * chance * pruneRate;
            }
            ExactEvaluation exact = ExactEvaluation.of(session, Strategy.random());
            assertThat(exact.stateCount()).isEqualTo((int) Math.pow(3, receivers));
            assertThat(exact.treeCost()).isCloseTo(treeCost, withinPercentage(1e-6));
            assertThat(exact.transitionCostRate()).isCloseTo(transitionCostRate, withinPercentage(1e-6));
        }
    }

    @Test
    void measuresPathsAndSwitchesOnTheLine() {
        // Adjusted nearest node: a lone receiver takes its nearest server, and a second one follows it.
        ExactEvaluation exact = ExactEvaluation.of(
                Sessions.of("two-receivers.csv"), Strategy.nearestNode().withAdjustment());
        assertThat(exact.stateCount()).isEqualTo(5);
        assertThat(exact.meanPath()).isCloseTo((8 + 6 + (10.5 + 8.5) / 2) / 3, within(1e-12));
        assertThat(exact.longestPath()).isCloseTo((8 + 6 + (13 + 11) / 2.0) / 3, within(1e-12));
        assertThat(exact.switchRate()).isCloseTo(0.25, within(1e-12));
        assertThat(exact.table().doubleColumn("switch rate").get(0)).isEqualTo(exact.switchRate());
        assertThat(exact.toString()).contains("nearest node, adjusted", "5 forests");
    }

    @Test
    void followsEveryBranchOfARuleThatPicksTwice() {
        Strategy leaning = Strategy.of(
                "leaning",
                arrival -> arrival.towards(
                        arrival.pick(List.of(true, false, false)) ? "s1" : arrival.pick(arrival.servers())));
        ExactEvaluation exact = ExactEvaluation.of(Sessions.ofLinks("s1 r1 3", "s2 r1 12"), leaning);
        assertThat(exact.treeCost()).isCloseTo(0.5 * (3 * 2 / 3.0 + 12 / 3.0), within(1e-12));
    }

    @Test
    void refusesWhatItCannotFinish() {
        Session large = Sessions.tieFree(new Random(1), 40, 2, 19);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExactEvaluation.of(large, Strategy.nearestServer()))
                .withMessageContainingAll("2^19", "Simulation");
        Strategy endless = Strategy.of("endless", arrival -> {
            String server = "s1";
            while (server.equals("s1")) {
                server = arrival.pick(arrival.servers());
            }
            return arrival.towards(server);
        });
        Session line = Sessions.of("two-receivers.csv");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExactEvaluation.of(line, endless))
                .withMessageContaining("random choices");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExactEvaluation.of(line, Strategy.random()).costRate(Double.NaN))
                .withMessageContaining("from 0 to 1");
    }
}
