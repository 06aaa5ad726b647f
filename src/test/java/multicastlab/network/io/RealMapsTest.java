package multicastlab.network.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import multicastlab.Fixtures;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.network.Link;
import multicastlab.network.Network;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.AsSubgraph;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tech.tablesaw.api.Table;

class RealMapsTest extends ScratchFiles {
    private static Path map(String name) {
        return Fixtures.shared("topologies/" + name);
    }

    @TestFactory
    Stream<DynamicTest> everyMapLoadsIsAllocatedAndIsWrittenBack() {
        return Table.read().csv(map("index.csv").toFile()).stream().map(row -> {
            String file = row.getString("file");
            List<Integer> counts = List.of(row.getInt("nodes"), row.getInt("distinct_links"), row.getInt("components"));
            return DynamicTest.dynamicTest(file, () -> check(Networks.read(map(file)), counts));
        });
    }

    private void check(Network network, List<Integer> counts) {
        List<Set<String>> parts = new ConnectivityInspector<>(network.graph()).connectedSets();
        assertThat(List.of(network.nodes().size(), network.linkCount(), parts.size()))
                .isEqualTo(counts);
        assertThat(notices(network)).containsPattern("as the cost|No attribute gives the cost");

        // With every node of a part as a receiver, the cheapest tree is its minimum spanning tree.
        Set<String> largest =
                parts.stream().max(Comparator.comparing(Set::size)).orElseThrow();
        List<String> nodes = largest.stream().sorted().toList();
        Allocation all = Allocators.kmb().allocate(AllocationProblem.of(network, nodes.subList(0, 1), nodes));
        var spanning = new KruskalMinimumSpanningTree<>(new AsSubgraph<>(network.graph(), largest)).getSpanningTree();
        assertThat(all.cost()).isCloseTo(spanning.getWeight(), within(1e-6));

        assertThat(Networks.read(Networks.write(network, folder.resolve("a.graphml"))))
                .isEqualTo(network);
        assertThat(Networks.read(Networks.write(network, folder.resolve("a.json"))))
                .isEqualTo(network);
        assertThat(Networks.read(Networks.write(network, folder.resolve("a.csv")))
                        .links())
                .isEqualTo(network.links());
    }

    @Test
    void aMapIsTheSameInBothOfItsFormats() {
        for (String name : map("gml").toFile().list()) {
            assertThat(Networks.read(map("gml/" + name)))
                    .as(name)
                    .isEqualTo(Networks.read(map("graphml/" + name.replace(".gml", ".graphml"))));
        }
        for (String name : List.of("abilene", "germany50", "giul39")) {
            assertThat(Networks.read(map("sndlib-native/" + name + ".txt")))
                    .isEqualTo(Networks.read(map("sndlib-xml/" + name + ".xml")));
        }
    }

    @Test
    void greatCircleLengthsAgreeWithTopoHubs() {
        Path file = map("node-link-json/topozoo-Geant2012.json");
        Network computed = Networks.read(file, ReadOptions.defaults().withGreatCircle());
        for (Link given : Networks.read(file).links()) {
            // The file rounds coordinates to a hundredth of a degree, which is about a kilometre.
            assertThat(computed.link(given.from(), given.to()).cost()).isCloseTo(given.cost(), within(2.5));
        }
    }
}
