package multicastlab.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import multicastlab.Fixtures;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.io.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What all the built-in allocators have in common. */
class AllocatorsTest {
    static Stream<Allocator> all() {
        return Stream.concat(Stream.of(Allocators.shortestPath(), Allocators.kmb()), constrained());
    }

    static Stream<Allocator> constrained() {
        return Stream.of(
                Allocators.greedyCost(),
                Allocators.greedyDelay(),
                Allocators.minimumDelay(),
                Allocators.exact(),
                Allocators.best());
    }

    @Test
    void eachHasAName() {
        assertThat(all().map(String::valueOf))
                .containsExactly("SPT", "KMB", "greedy cost", "greedy delay", "minimum delay", "exact", "best");
        assertThat(Allocators.best().named("mine")).hasToString("mine");
    }

    @ParameterizedTest
    @MethodSource("all")
    void anIslandMattersOnlyIfAReceiverIsAloneOnIt(Allocator allocator) {
        AllocationProblem problem = Problems.of("s1 r1 2", "x y 1", "s2 r2 3");
        assertThat(allocator.allocate(problem).cost()).isEqualTo(5);
        AllocationProblem cutOff = AllocationProblem.of(problem.network(), problem.servers(), List.of("r1", "x"));
        assertThatThrownBy(() -> allocator.allocate(cutOff))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("x is unreachable");
        assertThat(allocator.tryAllocate(cutOff)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("all")
    void nobodyToServeOrAReceiverOnAServerCostsNothing(Allocator allocator) {
        for (List<String> receivers : List.of(List.<String>of(), List.of("s2"))) {
            AllocationProblem problem = AllocationProblem.of(Fixtures.line(), List.of("s1", "s2"), receivers);
            Allocation allocation = allocator.allocate(problem);
            assertThat(List.of(allocation.cost(), allocation.meanDelay(), allocation.maxDelay()))
                    .containsOnly(0.0);
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void theOrderOfTheLinksChangesNothing(Allocator allocator) {
        Random random = new Random(1);
        AllocationProblem problem = Problems.draw(Fixtures.random(random, 30, 40, () -> 1), 2, 7, random);
        List<Link> links = new ArrayList<>(problem.network().links());
        Collections.shuffle(links, random);
        NetworkBuilder shuffled = Network.builder();
        links.forEach(shuffled::link);
        assertThat(allocator
                        .allocate(problem.withNetwork(shuffled.build()))
                        .table()
                        .printAll())
                .isEqualTo(allocator.allocate(problem).table().printAll());
    }

    @ParameterizedTest
    @MethodSource("all")
    void anInterruptStopsIt(Allocator allocator) {
        AllocationProblem problem = Problems.medium(1, 50, 2, 6);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> allocator.allocate(problem)).isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @MethodSource("constrained")
    void aTreeMayPassThroughAnotherServerAndItsReceiver(Allocator allocator) {
        AllocationProblem problem = Problems.of("s1 s2 1", "s2 r1 2", "r1 r2 4").withCapacity(1);
        assertThat(allocator.allocate(problem).cost()).isEqualTo(9);
    }

    @ParameterizedTest
    @MethodSource("constrained")
    void roundingDoesNotBreakABound(Allocator allocator) {
        AllocationProblem problem = Problems.of("s1 a 1 0.1", "a r1 1 0.2", "s1 r1 1 5");
        assertThat(allocator.allocate(problem.withDelayBound(0.3)).cost()).isEqualTo(2);
    }

    @Test
    void methodsThatKnowNoConstraintsRefuseThem() {
        AllocationProblem problem = Problems.byName(Fixtures.line());
        assertThatThrownBy(() -> Allocators.kmb().tryAllocate(problem.withCapacity(1)))
                .hasMessageStartingWith("KMB cannot keep to capacities");
        assertThatThrownBy(() -> Allocators.shortestPath().allocate(problem.withDelayBound(99)))
                .hasMessageStartingWith("SPT cannot keep to delay bounds");
    }

    @Test
    void costAndDelayAreSeparate() {
        AllocationProblem problem = Problems.of("s1 a 1 5", "a r1 1 5", "s1 r1 10 1");
        assertThat(Allocators.kmb().allocate(problem).toString()).startsWith("Cost 2, mean delay 10,");
        assertThat(Allocators.shortestPath().allocate(problem).cost()).isEqualTo(2);
        assertThat(Allocators.minimumDelay().allocate(problem).toString()).startsWith("Cost 10, mean delay 1,");
    }

    @Test
    void theAwkwardFilesGiveTheirKnownResults() {
        assertThat(Stream.of("parallel-links", "island", "tied-paths", "cost-and-delay")
                        .map(name -> Allocators.kmb().allocate(shared(name)).cost()))
                .containsExactly(3.0, 2.0, 13.0, 2.0);
        Allocation tied = Allocators.kmb().allocate(shared("tied-paths"));
        assertThat(tied.problem().servers().stream().flatMap(server -> tied.forest().links(server).stream()))
                .hasSize(5);
    }

    private static AllocationProblem shared(String name) {
        return Problems.byName(Networks.read(Fixtures.shared("inputs/" + name + ".csv")));
    }
}
