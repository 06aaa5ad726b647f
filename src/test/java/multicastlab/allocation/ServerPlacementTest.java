package multicastlab.allocation;

import static multicastlab.allocation.Problems.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.topology.Draw;
import org.junit.jupiter.api.Test;

class ServerPlacementTest {
    @Test
    void noSingleSwapImprovesTheChoice() {
        for (int seed = 0; seed < 10; seed++) {
            Network network = Problems.medium(seed, 20, 1, 1).network();
            List<List<String>> audiences = Draw.anywhere(network).audiences(4, 8, seed);
            ChosenSites chosen = ServerPlacement.of(network, audiences)
                    .minimising(Metric.DELAY)
                    .choose(3);
            assertThat(chosen.mean()).isCloseTo(meanDelay(network, chosen.servers(), audiences), near(chosen.mean()));
            for (String other : network.nodes()) {
                for (int out = 0; out < 3 && !chosen.servers().contains(other); out++) {
                    List<String> swapped = new ArrayList<>(chosen.servers());
                    swapped.set(out, other);
                    assertThat(meanDelay(network, swapped, audiences))
                            .isGreaterThan(chosen.mean() - near(chosen.mean()).value);
                }
            }
        }
    }

    private static double meanDelay(Network network, List<String> sites, List<List<String>> audiences) {
        return audiences.stream()
                .map(audience -> Allocators.greedyDelay().allocate(AllocationProblem.of(network, sites, audience)))
                .mapToDouble(Allocation::meanDelay)
                .average()
                .orElseThrow();
    }

    @Test
    void aShortlistFindsWhatAllCandidatesWould() {
        for (int seed = 0; seed < 4; seed++) {
            Network network = Problems.medium(seed, 700, 1, 1).network().withLink(Link.of("island", "shore", 1));
            List<String> mainland = Names.numbered("n", 699);
            List<List<String>> audiences = List.of(mainland.subList(100, 130), List.of("shore"));
            Metric goal = seed % 2 == 0 ? Metric.COST : Metric.DELAY;
            ServerPlacement placement = ServerPlacement.of(network, audiences).minimising(goal);
            ChosenSites chosen = placement.choose(2);
            for (List<String> half : List.of(mainland.subList(0, 350), mainland.subList(350, 699))) {
                List<String> few =
                        Stream.concat(half.stream(), Stream.of("shore")).toList();
                assertThat(chosen.mean())
                        .isLessThanOrEqualTo(placement.among(few).choose(2).mean() * (1 + 1e-9));
            }
        }
    }

    @Test
    void aSwapUndoesTheGreedyFirstChoice() {
        Network line = Problems.of("r1 s1 1", "s1 a 9", "a s2 9", "s2 r2 1").network();
        ChosenSites chosen = ServerPlacement.of(line, List.of(List.of("r1", "r2")))
                .among(List.of("s2", "s1", "a"))
                .choose(2);
        assertThat(chosen.table().stringColumn("server").asList()).containsExactly("s1", "s2");
        assertThat(chosen).hasToString("2 sites with a mean cost of 2 on the 1 audience used to choose them");
        assertThat(chosen.meanOn(List.of(List.of("a"), List.of("r1")))).isEqualTo(5);
    }

    @Test
    void everyIslandGetsAServer() {
        Network islands = Problems.of("a b 50", "b c 50", "s1 y 1").network();
        ServerPlacement placement = ServerPlacement.of(islands, List.of(List.of("a", "b", "c", "y")));
        assertThat(placement.choose(2).servers()).contains("y");
        assertThatThrownBy(() -> placement.choose(1)).hasMessageContaining("y is unreachable");
    }

    @Test
    void badInputIsNamed() {
        Network link = Problems.of("s1 r1 1").network();
        ServerPlacement placement = ServerPlacement.of(link, List.of(List.of("r1")));
        assertThat(placement).hasToString("Server placement among 2 candidates, for 1 audience");
        assertThat(placement.choose(2).mean()).isZero();
        assertThatThrownBy(() -> placement.choose(3)).hasMessageContaining("3 sites from 2 candidates");
        assertThatThrownBy(
                        () -> placement.minimising(Metric.COST, problem -> null).choose(1))
                .hasMessageContaining("allocator returned null");
        assertThatThrownBy(() -> placement.choose(0)).hasMessageContaining("0 sites");
        assertThatThrownBy(() -> placement.minimising(Metric.GRAFT_COST)).hasMessageContaining("no graft cost");
        assertThatThrownBy(() -> ServerPlacement.of(link, List.of())).hasMessageContaining("no audience");
    }
}
