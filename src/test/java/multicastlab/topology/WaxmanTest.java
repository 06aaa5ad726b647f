package multicastlab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import multicastlab.network.Network;
import multicastlab.network.Position;
import org.jgrapht.GraphTests;
import org.junit.jupiter.api.Test;

class WaxmanTest {
    @Test
    void linksFollowWaxmansFormula() {
        Network network = Waxman.of(300, 0.6, 0.2).generate(1).network();
        List<Position> points = network.nodes().stream()
                .map(node -> network.position(node).orElseThrow())
                .toList();
        double expected = 0;
        for (int i = 0; i < points.size(); i++) {
            for (Position other : points.subList(0, i)) {
                double length =
                        Math.hypot(points.get(i).x() - other.x(), points.get(i).y() - other.y());
                expected += 0.6 * Math.exp(-length / (0.2 * Math.hypot(1000, 1000)));
            }
        }
        assertThat((double) network.linkCount()).isCloseTo(expected, withinPercentage(4));
        assertThat(network).isEqualTo(Waxman.of(300, 0.6, 0.2).generate(1).network());
    }

    @Test
    void sparseGraphsAreStillConnected() {
        for (int seed = 0; seed < 20; seed++) {
            assertThat(GraphTests.isConnected(
                            Waxman.of(20, 0.3, 0.3).generate(seed).network().graph()))
                    .isTrue();
        }
    }

    @Test
    void impossibleParametersAreRefused() {
        assertThatThrownBy(() -> Waxman.of(0, 0.5, 0.5)).hasMessageContaining("at least one node");
        assertThatThrownBy(() -> Waxman.of(9, 1.5, 0.5)).hasMessageContaining("α is 1.5");
        assertThatThrownBy(() -> Waxman.of(100_000, 0.01, 0.01)).hasMessageContaining("pairs of nodes");
        assertThatThrownBy(() -> Waxman.of(10_000, 0.5, 0.5)).hasMessageContaining("links; the limit");
    }
}
