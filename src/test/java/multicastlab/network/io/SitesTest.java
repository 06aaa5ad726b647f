package multicastlab.network.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import multicastlab.Fixtures;
import org.junit.jupiter.api.Test;

class SitesTest extends ScratchFiles {
    private static final String HEADER = "node,role,join_rate,leave_rate,capacity,delay_bound\n";
    private static final String ROWS = "s2,server,,,3,\ns1,both,,,,\nr1,receiver,0.5,2,,12.5\n";

    private Sites sites(String text) {
        return Sites.read(file("sites.csv", text), Fixtures.line());
    }

    @Test
    void givesRolesRatesAndLimits() {
        Sites sites = sites(HEADER + ROWS);
        assertThat(sites.servers()).containsExactly("s2", "s1");
        assertThat(sites.receivers()).containsExactly("s1", "r1");
        assertThat(sites.joinRates()).containsExactly(entry("r1", 0.5));
        assertThat(sites.leaveRates()).containsExactly(entry("r1", 2.0));
        assertThat(sites.capacities()).containsExactly(entry("s2", 3));
        assertThat(sites.delayBounds()).containsExactly(entry("r1", 12.5));
        assertThat(Sites.from(sites.table(), Fixtures.line())).isEqualTo(sites);
        assertThat(Sites.read(Csv.write(sites, folder.resolve("saved.csv")), Fixtures.line()))
                .isEqualTo(sites);
    }

    @Test
    void isAsTolerantAsALinkList() {
        String saved = "Sites 2025\n\nType;Site;Max delay (ms);λ;μ;Capacity\nServer; s2 ;-;;;3\nBOTH;s1;;;;unlimited\n"
                + "Router;r2\nClient;r1;12,5;0,5;2\n;Total;;0,5;2;3\n";
        for (Sites sites : new Sites[] {Sites.read(file("a", saved.getBytes(UTF_16)), Fixtures.line()), sites(ROWS)}) {
            assertThat(sites)
                    .usingRecursiveComparison()
                    .ignoringFields("notices", "delayUnit", "source")
                    .isEqualTo(sites(HEADER + ROWS));
        }
    }

    @Test
    void whatIsWrongGetsItsLineAndCause() {
        assertWrong("R2,receiver", "closest names are: r2");
        assertWrong("r2,watcher", "\"watcher\" is not server");
        assertWrong("r1,receiver", "already a receiver in line 4");
        assertWrong("r2,receiver,0,1", "join_rate of \"r2\" is 0");
        assertWrong("r2,receiver,inf,1", "not a number");
        assertWrong("r2,receiver,,,4", "capacity, which a receiver cannot have");
        assertWrong("r2,server,,,1.5", "whole number");
        assertWrong("r2,receiver,,,,-1", "not negative");
        assertThatThrownBy(() -> sites(HEADER + "r1,receiver")).hasMessageContaining("role \"server\"");
    }

    private void assertWrong(String row, String cause) {
        assertThatThrownBy(() -> sites(HEADER + ROWS + row)).hasMessageContainingAll("sites.csv, line 5", cause);
    }
}
