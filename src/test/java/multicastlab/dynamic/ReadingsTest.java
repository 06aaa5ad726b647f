package multicastlab.dynamic;

import static multicastlab.dynamic.Sessions.after;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import multicastlab.CostKind;
import multicastlab.network.Forest;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.junit.jupiter.api.Test;

/** The further readings of random and of nearest node. */
class ReadingsTest {
    @Test
    void randomsShortGraftStopsAtTheFirstTree() {
        Session session = Sessions.ofLinks("s1 r1 1", "r1 r2 1", "r1 s2 5");
        for (Strategy rule : List.of(Strategy.random(), Strategy.randomToFirstTree())) {
            int[] draws = {0};
            LiveSession live = rule.start(session, count -> draws[0]++);
            live.toggle(0);
            live.toggle(1);
            assertThat(live.forest().pathTo("r2"))
                    .containsExactly(rule.equals(Strategy.random()) ? "s2" : "s1", "r1", "r2");
        }
    }

    @Test
    void nearestNodeOnAllPathsSeesATreeOnATiedPath() {
        Session session = Sessions.ofLinks("s1 a 0.1", "a r2 0.2", "s1 r1 0.15", "r1 r2 0.15");
        assertThat(after(session, Strategy.nearestNode(), "r1", "r2").pathTo("r2"))
                .contains("a");
        assertThat(after(session, Strategy.nearestNodeOnAllPaths(), "r1", "r2").pathTo("r2"))
                .containsExactly("s1", "r1", "r2");
    }

    @Test
    void itsGraftIsAsShortAsTheDefinitionGivesOnAllDistances() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Session session = Sessions.awkward(random, CostKind.of(seed));
            var all = new FloydWarshallShortestPaths<>(session.network().graph());
            LiveSession live = Strategy.nearestNodeOnAllPaths().start(session, random::nextInt);
            for (String receiver : session.receivers()) {
                Forest before = live.forest();
                double shortest = Stream.concat(
                                session.servers().stream(),
                                before.receivers().stream().flatMap(member -> before.pathTo(member).stream()))
                        .filter(node -> session.servers().stream()
                                .filter(server -> Double.isFinite(all.getPathWeight(server, receiver)))
                                .anyMatch(server -> all.getPathWeight(server, node) + all.getPathWeight(node, receiver)
                                        <= all.getPathWeight(server, receiver) * (1 + 1e-13)))
                        .mapToDouble(node -> all.getPathWeight(node, receiver))
                        .min()
                        .orElseThrow();
                live.toggle(session.indexOf(receiver));
                assertThat(live.forest().cost())
                        .as("seed %d", seed)
                        .isCloseTo(before.cost() + shortest, withinPercentage(1e-8));
            }
        }
    }
}
