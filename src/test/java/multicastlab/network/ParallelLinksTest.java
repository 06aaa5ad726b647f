package multicastlab.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import multicastlab.network.io.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelLinksTest {
    private static final Network TRIPLED = Network.builder()
            .link(Link.of("a", "s", 6).withDelay(1))
            .link("s", "a", 4)
            .link("s", "a", 4)
            .link("a", "r", 1)
            .link("r", "z", 2)
            .link("r", "z", 3)
            .build();

    @TempDir
    Path folder;

    private static List<Double> costs(Network network, String one, String other) {
        return network.linksBetween(one, other).stream().map(Link::cost).toList();
    }

    @Test
    void sparesTakeOverInOrderOfCost() {
        assertThat(TRIPLED.linkCount()).isEqualTo(3);
        assertThat(costs(TRIPLED, "s", "a")).containsExactly(4.0, 4.0, 6.0);
        assertThat(costs(TRIPLED, "a", "r")).containsExactly(1.0);
        Network last = TRIPLED.withoutLink("s", "a").withoutLink("s", "a");
        assertThat(last.link("a", "s").delay()).isEqualTo(1);
        assertThat(last.shortestPaths("s").distanceTo("r")).isEqualTo(7);
        assertThat(last.withoutLink("s", "a").linkCount()).isEqualTo(2);
    }

    @Test
    void everyChangeKeepsTheSparesAndAddsNoNotice() {
        assertThat(costs(TRIPLED.withCost("s", "a", 9), "s", "a")).containsExactly(4.0, 6.0, 9.0);
        assertThat(costs(TRIPLED.withCosts(link -> 2 * link.cost()), "r", "z")).containsExactly(4.0, 6.0);
        assertThat(TRIPLED.withoutNode("a").spareLinks()).containsExactly(Link.of("r", "z", 3));
        Network changed = TRIPLED.withPosition("a", 1, 2)
                .withoutPositions()
                .withUnit(Metric.DELAY, "ms")
                .withLink(Link.of("s", "z", 1).withDelay(1));
        assertThat(changed.spareLinks()).hasSize(3).allMatch(Link::hasOwnDelay);
        assertThat(changed.notices()).isEqualTo(TRIPLED.notices()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "json", "csv", "tsv"})
    void sparesSurviveWritingAndReading(String ending) {
        Network read = Networks.read(Networks.write(TRIPLED, folder.resolve("net." + ending)));
        assertThat(read).isEqualTo(TRIPLED);
        assertThat(read.spareLinks()).isEqualTo(TRIPLED.spareLinks());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from,to,cost/s,a,6/a,s,4/a,r,1 | 1",
                "from,to,cost/s,a,6/a,s,4/a,r,1/r,a,1 | 0",
                "from,to,cost/s,a,6/a,s,4/s,a,7/a,s,7/a,r,1/r,a,1 | 1",
                "digraph { s -> a [weight=6]; a -> s [weight=4]; a -> r [weight=1] } | 0",
                "digraph { s -> a [weight=6]; s -> a [weight=4]; a -> r [weight=1] } | 1",
                "graph { s -- a [weight=6]; a -- s [weight=4]; a -- r [weight=1] } | 1"
            })
    void theTwoDirectionsOfALinkAreNoSpare(String text, int spares) throws IOException {
        Network read = Networks.read(Files.writeString(folder.resolve("net.txt"), text.replace('/', '\n')));
        assertThat(read.link("s", "a").cost()).isEqualTo(4);
        assertThat(read.spareLinks()).hasSize(spares);
    }
}
