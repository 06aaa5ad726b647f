package multicastlab.network.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.simulation.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by the first release, and are never written again: they must keep opening whole. */
class FormatVersion1Test {
    private static final String FOLDER = "src/test/resources/format-1/";
    private static final Network AWKWARD = Network.builder()
            .geographic(true)
            .link(Link.of("São Paulo", "NA", 0.1 + 0.2).withGraftCost(7).withDelay(1.125))
            .link(Link.of("NA", "007", 1.46).withDelay(0))
            .link(Link.of("007", "=1+1", 1e-9).withGraftCost(1e-9))
            .link("=1+1", " a, \"b\";\tc\n", 1e21)
            .link("東京😀", "<b>&amp;", 0)
            .link("Total", "from", 1200)
            .link("#1", "2024-05-01", 3)
            .link("% x", "１２", 4)
            .link("2", "2.0", 5)
            .link("e\u0301", "'q'", 6)
            .position("alone", -179.5, 0.25)
            .position("São Paulo", -46.63, -23.55)
            .build();
    private static final Network PLANE = Network.builder()
            .link("1", "2", 3)
            .link("2", "3", 1.125)
            .link("1", "3", 2)
            .position("1", 10.5, 20.5)
            .position("2", 3, -4)
            .build();

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "json"})
    void networks(String ending) {
        assertThat(Networks.read(FOLDER + "awkward." + ending)).isEqualTo(AWKWARD);
        assertThat(Networks.read(FOLDER + "plane." + ending)).isEqualTo(PLANE);
    }

    @Test
    void aPackedNetwork() {
        assertThat(Networks.read(FOLDER + "awkward.json.gz")).isEqualTo(AWKWARD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv"})
    void linkLists(String ending) {
        assertThat(Networks.read(FOLDER + "awkward." + ending).links()).isEqualTo(AWKWARD.links());
        assertThat(Networks.read(FOLDER + "plane." + ending).links()).isEqualTo(PLANE.links());
    }

    @Test
    void tablesOfLinksSitesAndEvents() {
        assertThat(Networks.read(FOLDER + "links.csv").links())
                .isEqualTo(
                        AWKWARD.withLinks(link -> link.withDelay(link.delay()).withGraftCost(link.graftCost()))
                                .links());
        assertThat(Sites.read(FOLDER + "sites.csv", AWKWARD))
                .isEqualTo(new Sites(
                        List.of("São Paulo", "NA"),
                        List.of("NA", "=1+1"),
                        Map.of("NA", 0.1),
                        Map.of("NA", 1.125),
                        Map.of("São Paulo", 3),
                        Map.of("=1+1", 12.5),
                        List.of()));
        Trace trace = Trace.read(Path.of(FOLDER, "trace.csv"));
        assertThat(List.of(1, 2, 3)).map(trace::describe).containsExactly("007 joins", "=1+1 joins", "007 leaves");
    }

    @Test
    void aTableOfResults() {
        Heading rule = Heading.text("=rule");
        Heading cost = Heading.number("cost");
        Heading error = Heading.number("cost ±");
        List<TextRow> rows =
                TextTable.read(FOLDER + "results.csv", rule, cost, error).rows();
        assertThat(rows).map(row -> row.text(rule)).containsExactly("-a", "b, \"c\"");
        assertThat(rows).map(row -> row.number(cost)).containsExactly(0.1 + 0.2, -1.5);
        assertThat(rows.get(0).number(error)).isEqualTo(1e-9);
        assertThat(rows.get(1).isEmpty(error)).isTrue();
    }
}
