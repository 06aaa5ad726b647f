package multicastlab.chart.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import multicastlab.Fixtures;
import multicastlab.network.Network;
import multicastlab.network.Position;
import org.junit.jupiter.api.Test;

class NodePlacesTest {
    @Test
    void everyNodeGetsAPlaceOfItsOwn() {
        Network partlyPlaced = Fixtures.line()
                .withPosition("s1", 0, 0)
                .withPosition("r2", 4, 2)
                .withPosition("s2", 4, 2);
        Network islands = Network.builder()
                .node("a")
                .node("b")
                .node("c")
                .link("d", "e", 0)
                .build();
        for (Network network : List.of(
                partlyPlaced,
                islands,
                Fixtures.random(new Random(2), 60, 0, () -> 1),
                Network.builder().node("a").build())) {
            NodePlaces places = NodePlaces.of(network);
            assertThat(IntStream.range(0, network.nodes().size())
                            .mapToObj(i -> new Position(Math.rint(100 * places.x(i)), Math.rint(100 * places.y(i)))))
                    .doesNotHaveDuplicates();
        }
        assertThat(NodePlaces.of(Fixtures.line()).height()).isZero();
        assertThat(NodePlaces.of(partlyPlaced).x(0)).isCloseTo(0.5, within(0.01));
    }
}
