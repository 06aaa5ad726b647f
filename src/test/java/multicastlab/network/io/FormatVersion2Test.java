package multicastlab.network.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Unit;
import multicastlab.simulation.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by the release that added spare links and units, and are never written again. */
class FormatVersion2Test {
    private static final String FOLDER = "src/test/resources/format-2/";

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "json", "csv", "tsv"})
    void networksKeepTheirSparesAndUnits(String ending) {
        Network network = Networks.read(FOLDER + "spares." + ending);
        assertThat(network.links())
                .containsExactlyInAnyOrder(
                        Link.of("Köln", "NA", 0.1 + 0.2).withGraftCost(7).withDelay(1.125),
                        Link.of("NA", "=1+1", 1200).withGraftCost(2).withDelay(3));
        assertThat(network.spareLinks())
                .containsExactly(Link.of("Köln", "NA", 4).withGraftCost(4.5).withDelay(0.5));
        assertThat(List.of(Metric.values()))
                .map(metric -> network.unit(metric).orElseThrow())
                .containsExactly(Unit.of("EUR"), Unit.of("€"), Unit.of("ms"));
        assertThat(network.warnings()).isEmpty();
    }

    @Test
    void sitesKeepEveryColumn() {
        Sites sites = Sites.read(FOLDER + "sites.csv", Networks.read(FOLDER + "spares.json"));
        assertThat(sites.receivers()).containsExactly("NA", "=1+1");
        assertThat(sites.joinRates()).isEqualTo(Map.of("NA", 2.5));
        assertThat(sites.leaveRates()).isEqualTo(Map.of("NA", 12.0));
        assertThat(sites.capacities()).isEqualTo(Map.of("Köln", 3));
        assertThat(sites.delayBounds()).isEqualTo(Map.of("NA", 50.0));
        assertThat(sites.prices()).isEqualTo(Map.of("Köln", 40.0, "NA", 15.0));
        assertThat(sites.viewersOf(sites.receivers())).isEqualTo(1807);
        assertThat(Unit.title(sites.table().column("join_rate"))).endsWith("(per day)");
        assertThat(sites.table().stringColumn("server").asList()).contains("Köln");
        assertThat(sites.warnings()).isEmpty();
    }

    @Test
    void aTraceKeepsItsUnit() {
        Trace trace = Trace.read(FOLDER + "trace.csv").inUnit("s");
        assertThat(trace.table().doubleColumn("time").asDoubleArray()).containsExactly(0, 90, 5400);
        assertThat(trace.describe(2)).isEqualTo("=1+1 joins");
    }
}
