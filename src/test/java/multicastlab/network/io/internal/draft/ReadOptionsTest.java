package multicastlab.network.io.internal.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.io.ReadOptions;
import multicastlab.network.io.Samples;
import multicastlab.network.io.ScratchFiles;
import org.junit.jupiter.api.Test;

class ReadOptionsTest extends ScratchFiles {
    private static final ReadOptions OPTIONS = ReadOptions.defaults();
    /** A degree of a great circle on a sphere of the Earth's mean radius. */
    private static final double DEGREE_KM = 2 * Math.PI * 6371.0088 / 360;

    private static final String PACIFIC = """
            graph [
              node [ id "a" Longitude 179 Latitude 0 ] node [ id "b" Longitude 180 Latitude 0 ]
              node [ id "c" Longitude -179 Latitude 0 ]
              edge [ source "a" target "b" capacity 40 fee 3 ]
              edge [ source "b" target "c" capacity 10 ]
            ]""";
    private static final String WITH_GAP = PACIFIC.replace("Longitude 180 Latitude 0", "");

    @Test
    void columnsCanBeNamed() {
        String table = "from,to,cost,Tariff,setup,rtt (ms)\na,b,1,20,300,4";
        assertThat(read(table, OPTIONS.withCost("tariff").withGraftCost("setup").withDelay("rtt"))
                        .links())
                .containsExactly(Link.of("a", "b", 20).withGraftCost(300).withDelay(4));
        assertThat(read(table, OPTIONS.withHops().withDelay("cost")).links())
                .containsExactly(Link.of("a", "b", 1).withDelay(1));
        assertThat(read("from,to,Cost (EUR),Cost (USD)\na,b,1,2", OPTIONS.withCost("Cost (USD)"))
                        .links())
                .containsExactly(Link.of("a", "b", 2));
        assertRefused(file("a.csv", table), OPTIONS.withCost("tarif"), "line 1", "Tariff", "tarif");
    }

    @Test
    void greatCircleIsTheDefaultWhereEveryLinkHasCoordinates() {
        Network network = read(PACIFIC, OPTIONS.withGreatCircleDelay());
        assertThat(network.link("b", "c").cost()).isCloseTo(DEGREE_KM, within(1e-6));
        assertThat(network.link("b", "c").delay()).isCloseTo(DEGREE_KM / 200, within(1e-6));
        assertThat(notices(network)).contains("great-circle");
        assertThat(read(PACIFIC.replace("179 Latitude 0", "0 Latitude 90"))
                        .link("a", "b")
                        .cost())
                .isCloseTo(90 * DEGREE_KM, within(1e-6));
    }

    @Test
    void kilometresAreNeverMixedWithHops() {
        assertThat(read(WITH_GAP).links()).allMatch(link -> link.cost() == 1);
        assertThat(notices(read(WITH_GAP))).contains("no coordinates for 1 node: b", "hops");
        assertRefused(file("a.gml", WITH_GAP), OPTIONS.withGreatCircle(), "coordinates for b");
        assertRefused(file("a.alt", Samples.GT_ITM), OPTIONS.withGreatCircle(), "longitudes");
        assertThat(read(PACIFIC.replace("180", "300")).isGeographic()).isFalse();

        Network estimated = read(WITH_GAP, OPTIONS.withEstimatedPositions());
        assertThat(estimated.link("a", "b").cost()).isCloseTo(DEGREE_KM, within(1e-6));
        assertThat(notices(estimated)).contains("Estimated");
    }

    @Test
    void aCapacityIsNoCostUnlessItIsNamed() {
        Network network = read("from,to,capacity\na,b,40");
        assertThat(network.links()).containsExactly(Link.of("a", "b", 1));
        assertThat(notices(network)).contains("columns: capacity", "hops");
        assertThat(read(PACIFIC, OPTIONS.withCost("capacity")).link("a", "b").cost())
                .isEqualTo(40);
    }

    @Test
    void aCostMustBeOnEveryLink() {
        assertRefused(file("a.gml", PACIFIC), OPTIONS.withCost("fee"), "line 5", "b–c");
        assertRefused(file("a.gml", PACIFIC), OPTIONS.withDelay("lag"), "\"lag\"", "capacity, fee");
        assertRefused(PACIFIC.replace("fee", "weight"), "line 5", "b–c");
        assertThat(notices(read(PACIFIC.replace("fee", "length")))).contains("Did not use \"length\"", "great-circle");
    }

    @Test
    void aMissingDelayFollowsTheCostWithANotice() {
        Network network = read("from,to,cost,graft_cost,delay\na,b,1,2,3\nb,c,4,,");
        assertThat(network.links())
                .containsExactly(Link.of("a", "b", 1).withGraftCost(2).withDelay(3), Link.of("b", "c", 4));
        assertThat(notices(network)).contains("\"delay\" is missing on 1 link");
    }
}
