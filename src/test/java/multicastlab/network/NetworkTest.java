package multicastlab.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private final Network line = Fixtures.line();

    @Test
    void graftCostAndDelayFollowTheCostUntilTheyHaveTheirOwn() {
        Network changed = line.withLink(Link.of("r1", "s1", 8).withDelay(2)).withCost("s1", "r1", 5.5);
        assertThat(changed.link("s1", "r1"))
                .extracting(Link::cost, Link::graftCost, Link::delay)
                .containsExactly(5.5, 5.5, 2.0);
        assertThat(changed.table().columnNames()).containsExactly("from", "to", "cost", "delay");
        assertThat(line.link("s1", "r1").cost()).isEqualTo(8);
    }

    @Test
    void theOrderOfLinksDoesNotMatterAndMergesAreReported() {
        Network one = Network.builder()
                .link("a", "b", 5)
                .link("b", "a", 2)
                .link("c", "c", 1)
                .build();
        Network other =
                Network.builder().node("c").link("a", "b", 2).link("a", "b", 5).build();
        assertThat(one).isEqualTo(other).hasSameHashCodeAs(other);
        assertThat(one.link("a", "b").cost()).isEqualTo(2);
        assertThat(String.join(" ", one.notices())).contains("1 parallel link", "a–b", "1 self loop", "c–c");
    }

    @Test
    void removalsKeepTheRest() {
        Network placed = line.withPosition("s1", 1, 2);
        assertThat(placed.withoutLink("r2", "r1").nodes()).containsExactly("r1", "r2", "s1", "s2");
        assertThat(placed.withoutNode("r1").links()).containsExactly(Link.of("r2", "s2", 6));
        assertThat(placed.withoutNode("r1").position("s1")).contains(new Position(1, 2));
    }

    @Test
    void errorsNameTheCause() {
        assertThatThrownBy(() -> line.withCost("s1", "r1", -1)).hasMessageContainingAll("r1–s1", "-1");
        assertThatThrownBy(() -> line.withCost("s1", "r1", Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> line.link("s1", "s2")).hasMessage("There is no link s1–s2. s1 is linked to r1.");
        assertThat(Names.unknown("node", "frankfurt", List.of("Erfurt", "Frankfurt am Main", "Ulm")))
                .contains(": Frankfurt am Main, Erfurt");
    }

    @Test
    void distancesAgreeWithJGraphT() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            Network network = Fixtures.random(random, 40, 50, CostKind.of(trial).draws(random));
            var expected = new DijkstraShortestPath<>(network.graph()).getPaths("n0");
            ShortestPaths paths = network.shortestPaths("n0");
            for (String node : network.nodes()) {
                assertThat(paths.distanceTo(node))
                        .isCloseTo(expected.getWeight(node), within(1e-12 * expected.getWeight(node)));
                assertThat(Forest.builder(network, List.of("n0"))
                                .path(paths.pathTo(node))
                                .build()
                                .cost())
                        .isCloseTo(expected.getWeight(node), within(1e-12 * expected.getWeight(node)));
            }
        }
    }

    @Test
    void tiesGoToFewerLinksAndThenToTheFirstName() {
        Network square = Network.builder()
                .link("s", "b", 0.1)
                .link("b", "t", 0.7)
                .link("s", "a", 0.4)
                .link("a", "t", 0.4)
                .build();
        // In binary, 0.1 + 0.7 is a little less than 0.8.
        assertThat(square.shortestPaths("s").pathTo("t")).containsExactly("s", "a", "t");
        assertThat(square.withLink(Link.of("s", "t", 0.8)).shortestPaths("s").pathTo("t"))
                .containsExactly("s", "t");
    }

    @Test
    void aLinkInTwoTreesIsPaidTwice() {
        List<String> servers = List.of("s1", "s2");
        Forest crossed = Forest.builder(line, servers)
                .path(List.of("s1", "r1", "r2"))
                .path(List.of("s2", "r2", "r1"))
                .build();
        Forest shared = Forest.builder(line, servers)
                .path(List.of("s2", "r2", "r1"))
                .path(List.of("s2", "r2"))
                .build();
        assertThat(crossed.cost()).isEqualTo(13 + 11);
        assertThat(shared.cost()).isEqualTo(11);
        assertThat(crossed.transitionCost(shared)).isEqualTo(13);
        assertThat(crossed.receiversOf("s1")).containsExactly("r2");
    }

    @Test
    void pathsThatAreNoTreeAreRefused() {
        Network ring = line.withLink(Link.of("s1", "r2", 1));
        assertThatThrownBy(() -> Forest.builder(ring, List.of("s1"))
                        .path(List.of("s1", "r2"))
                        .path(List.of("s1", "r1", "r2", "s2")))
                .hasMessageContaining("reaches r2 in two ways");
        assertThatThrownBy(() -> Forest.builder(ring, List.of("s1")).path(List.of("r1", "r2")))
                .hasMessageContaining("no server");
    }

    @Test
    void numbersReadTheSameInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Text.list(List.of(1 / 6.0, 1201.5, 8.0, 1e-9, 0.12344999999999999)))
                    .isEqualTo("0.1667, 1201.5, 8, 1.00e-09, 0.1235");
            assertThat(Text.interval(0.8549, 0.06773)).isEqualTo("0.855 ± 0.068");
            assertThat(Text.interval(2763.4, 120.2)).isEqualTo("2763 ± 120");
            assertThat(Text.interval(-1e-16, 1e-17)).isEqualTo("0 ± 0");
            assertThat(Text.count(2400, "link")).isEqualTo("2,400 links");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aRefusedPathLeavesNothingBehind() {
        ForestBuilder builder = Forest.builder(line, List.of("s1"));
        assertThatThrownBy(() -> builder.path(List.of("s1", "r1", "r2", "r1"))).hasMessageContaining("two ways");
        assertThatThrownBy(() -> builder.path(List.of("s1", "r2", "r1"))).hasMessageContaining("no link s1–r2");
        assertThat(builder.path(List.of("s1", "r1")).build().cost()).isEqualTo(8);
    }

    @Test
    void edgeValuesAreNamed() {
        assertThatThrownBy(() -> line.link(null, "r1")).hasMessageContaining("no node \"null\"");
        assertThatThrownBy(() -> Link.of("a", null, 1)).hasMessageContaining("lacks an end");
        assertThatThrownBy(() -> line.withLinks(link -> null)).hasMessage("A link is null.");
        assertThatThrownBy(() -> Names.numbered("r", -1)).hasMessageContaining("-1 names");
        assertThatThrownBy(() -> Names.numbered("r", Integer.MAX_VALUE)).hasMessageContaining("0 to 10,000,000");
    }

    @Test
    void anEmptyHeapSaysSoAndStaysUsable() {
        NodeHeap heap = new NodeHeap(2);
        assertThatThrownBy(heap::poll)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageStartingWith("Internal error: ");
        assertThatThrownBy(() -> heap.offer(0, Double.NaN, 0)).hasMessageContaining("NaN");
        heap.offer(1, 5, 0);
        assertThat(heap.poll()).isEqualTo(1);
        assertThat(heap.isEmpty()).isTrue();
    }
}
