package multicastlab.network.io;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SitesMoneyTest {
    private static final Network NETWORK = Network.builder()
            .link("s", "r1", 1)
            .link("t", "r2", 1)
            .link("s", "x", 1)
            .build()
            .withUnit(Metric.COST, "km");

    @TempDir
    Path folder;

    private Sites read(String rows) throws IOException {
        return Sites.read(Files.writeString(folder.resolve("sites.csv"), rows.replace('/', '\n')), NETWORK);
    }

    @Test
    void pricesViewersAndTodaysServersAreReadAndWrittenBack() throws IOException {
        Sites sites = read("Node,Role,Server price,Viewers,Server/s,server,5,,/t,both,7,3,s/r1,receiver,,1200,t"
                + "/r2,receiver,9,,/x,candidate,0,,");
        assertThat(sites.notices()).isEmpty();
        assertThat(sites.prices()).containsOnly(entry("s", 5.0), entry("t", 7.0), entry("r2", 9.0), entry("x", 0.0));
        assertThat(sites.currentServers()).containsOnly(entry("t", "s"), entry("r1", "t"));
        assertThat(sites.viewersOf(List.of("t", "r1", "r2"))).isEqualTo(1204);
        assertThat(Sites.read(Csv.write(sites, folder.resolve("again.csv")), NETWORK))
                .isEqualTo(sites);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "node,role,price (EUR)/s,server,5/r1,receiver,6 | EUR and the links' costs are in km",
                "node,role,price/s,server,5/r1,receiver,ask | line 3",
                "node,role,price/s,server,5/r1,receiver,-1 | not negative",
                "node,role,viewers/s,server,/r2,receiver,4/r1,receiver,2.5 | whole number",
                "node,role,server/s,server,/r2,receiver,s/r1,receiver,host-7 | host-7"
            })
    void aColumnThatDoesNotFitIsSkippedWholeWithItsCause(String rows, String cause) throws IOException {
        Sites sites = read(rows);
        assertThat(String.join(" ", sites.notices())).contains("Did not use the column", cause);
        assertThat(List.of(sites.prices(), sites.viewers(), sites.currentServers()))
                .allMatch(values -> values.isEmpty());
    }
}
