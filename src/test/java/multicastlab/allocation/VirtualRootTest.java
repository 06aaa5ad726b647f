package multicastlab.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.Position;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.alg.steiner.KouMarkowskyBermanAlgorithm;
import org.junit.jupiter.api.Test;

class VirtualRootTest {
    private final AllocationProblem line = Problems.byName(Fixtures.line());

    @Test
    void mehlhornsConstructionGivesJGraphTsKmbWhereThereAreNoTies() {
        Allocator theirs = VirtualRoot.jgrapht(KouMarkowskyBermanAlgorithm::new);
        for (int seed = 1; seed < 80; seed += 2) {
            AllocationProblem problem = Problems.medium(CostKind.FRACTIONS, seed, 80, 1 + seed % 4, 2 + seed / 4);
            assertThat(Allocators.kmb().allocate(problem).cost())
                    .as("seed %d", seed)
                    .isCloseTo(theirs.allocate(problem).cost(), within(1e-9));
        }
    }

    @Test
    void withTiesKmbStaysWithinTheSpanningTreeOfTheDistances() {
        for (int seed = 0; seed < 30; seed++) {
            AllocationProblem problem = Problems.medium(seed, 60, 3, 15);
            Network distances = VirtualRoot.of(problem).distances();
            assertThat(distances.linkCount()).isEqualTo(16 * 15 / 2);
            assertThat(Allocators.kmb().allocate(problem).cost())
                    .isLessThanOrEqualTo(new KruskalMinimumSpanningTree<>(distances.graph())
                                    .getSpanningTree()
                                    .getWeight()
                            * (1 + 1e-11));
        }
    }

    @Test
    void jgraphtsKmbIsAValidAllocatorOnAnyValues() {
        Allocator theirs = VirtualRoot.jgrapht(KouMarkowskyBermanAlgorithm::new);
        for (int seed = 0; seed < 100; seed++) {
            double optimum = BruteForce.cost(Problems.tiny(seed));
            assertThat(theirs.allocate(Problems.tiny(seed)).cost())
                    .isBetween(optimum * (1 - 1e-11), 2 * optimum * (1 + 1e-11));
        }
        assertThat(theirs.allocate(Problems.of("s1 a 1")).cost()).isZero();
        assertThat(theirs.allocate(Problems.of("s1 r1 1", "x y 1")).cost()).isEqualTo(1);
    }

    @Test
    void theRootGetsAFreeNameAndAPlaceAboveTheDrawing() {
        Network placed = Network.builder()
                .link("s0", "r1", 2)
                .position("s0", 2, 1)
                .position("r1", 8, 3)
                .build();
        VirtualRoot rooted = VirtualRoot.of(Problems.byName(placed));
        assertThat(rooted.terminals()).containsExactly("s0'", "r1");
        assertThat(rooted.network().link("s0'", "s0").cost()).isZero();
        assertThat(rooted.distances().position("s0'")).contains(new Position(5, 4));
        assertThat(rooted.network().position("r1")).contains(new Position(8, 3));
        assertThat(rooted.table().rowCount()).isEqualTo(2);
        assertThat(rooted).hasToString("The virtual root s0', linked to s0 at no cost");
        assertThat(VirtualRoot.of(line).network().position("s0")).isEmpty();
    }

    @Test
    void spareLinksAreDroppedAndMissingOnesAreReported() {
        assertThat(VirtualRoot.allocator((network, terminals) -> network.links())
                        .allocate(line)
                        .cost())
                .isEqualTo(14);
        assertThatThrownBy(() -> VirtualRoot.of(line).allocation(List.of(Link.of("s1", "r1", 8))))
                .isNotInstanceOf(InfeasibleException.class)
                .hasMessageStartingWith("The Steiner tree does not reach r2.");
    }

    @Test
    void whatItCannotDoIsRefused() {
        assertThatThrownBy(() -> VirtualRoot.of(line.withCapacity(1))).hasMessageContaining("cannot keep to");
        assertThatThrownBy(() -> VirtualRoot.of(Problems.of("s1 a 1", "r1 r2 1")))
                .hasMessageContaining("r1, r2 are unreachable");
        assertThatThrownBy(VirtualRoot.of(Problems.medium(0, 1000, 1, 1000))::distances)
                .hasMessageContaining("1,001 terminals are too many");
    }
}
