package multicastlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.io.Csv;
import multicastlab.network.io.Networks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that trip up similar tools, from the file to the answer. */
class SharedInputsTest {
    private static Path inputs;

    /** Here, because a skip that is thrown inside an assertion would be a failure. */
    @BeforeEach
    void needsTheInputs() {
        inputs = Fixtures.shared("inputs");
    }

    private static Network read(String name) {
        return Networks.read(inputs.resolve(name));
    }

    private static Allocation allocate(Network network, String... receivers) {
        return Allocators.kmb().allocate(AllocationProblem.of(network, List.of("s"), List.of(receivers)));
    }

    @ParameterizedTest
    @CsvSource({
        "parallel-links.csv,3",
        "island.csv,2",
        "decimal-comma.csv,1.5",
        "excel.csv,1201.5",
        "stray-comma.csv,3",
        "costs.gml,2.5"
    })
    void costs(String name, double cost) {
        assertThat(allocate(read(name), "r").cost()).isEqualTo(cost);
    }

    @Test
    void namesAndNotices() {
        assertThat(read("parallel-links.csv").notices())
                .singleElement()
                .asString()
                .contains("parallel link");
        assertThat(read("region-names.csv").nodes()).containsExactly("AS", "EU", "NA");
        assertThat(read("excel.csv").nodes()).containsExactly("a", "r", "s");
        assertThat(read("repeated-labels.gml").links())
                .extracting(Object::toString)
                .containsExactly("1–Hub #0", "1–Hub #2");
        assertThatThrownBy(() -> read("negative-cost.csv"))
                .hasMessageContainingAll("negative-cost.csv", "line 3", "a–r");
    }

    @Test
    void allocations() {
        assertThatThrownBy(() -> allocate(read("island.csv"), "r", "x")).hasMessageContaining("x is unreachable");

        Allocation tied = allocate(read("tied-paths.csv"), "r1", "r2");
        assertThat(tied.cost()).isEqualTo(13);
        assertThat(tied.forest().links("s")).hasSize(5);

        Allocation cheap = allocate(read("cost-and-delay.csv"), "r");
        Allocation fast = Allocators.minimumDelay().allocate(cheap.problem());
        assertThat(List.of(cheap.cost(), cheap.meanDelay(), fast.cost(), fast.meanDelay()))
                .containsExactly(2.0, 10.0, 10.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel-links.csv", "tied-paths.csv"})
    void theOrderOfRowsDoesNotMatter(String name, @TempDir Path folder) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(inputs.resolve(name)));
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            Collections.shuffle(lines.subList(1, lines.size()), random);
            assertThat(Networks.read(Files.write(folder.resolve(name), lines))).isEqualTo(read(name));
        }
    }

    @Test
    void decisionProcesses() {
        Policy single = Mdp.of(Session.of(read("one-link.csv"), List.of("s"), List.of("r")))
                .solve();
        assertThat(new double[] {single.costRate(), single.treeCost(), single.transitionCostRate()})
                .containsExactly(new double[] {3, 2, 4}, within(1e-9));

        IntFunction<Mdp> first = count ->
                Mdp.of(Session.of(read("forty-receivers.csv"), Names.numbered("s", 2), Names.numbered("r", count)));
        assertThat(first.apply(10).solve().costRate()).isCloseTo(7.5, within(1e-6));
        assertThatThrownBy(first.apply(40)::solve).hasMessageContainingAll("12,157,665,459,056,928,801", "simulation");
    }

    @Test
    void markupStaysTextInSavedResults(@TempDir Path folder) throws IOException {
        Allocation allocation = allocate(read("markup-names.csv"), "</script><b>a", "=1+1");
        assertThat(Files.readString(Csv.write(allocation, folder.resolve("a.csv"))))
                .contains("\n</script><b>a,", "\n'=1+1,")
                .doesNotContainPattern("(?m)(^|,)\"?=");
    }
}
