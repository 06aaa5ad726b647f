package multicastlab.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Optional;
import multicastlab.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "0.05,s,ms,50",
        "6,per hour,1/min,0.1",
        "6,zaps per hour,zaps/min,0.1",
        "2,Hz,per minute,120",
        "10,miles,km,16.09344",
        "1.5,Gbps,Mbit/s,1500",
        "3,µs,ns,3000"
    })
    void convertsWithoutRoundingNoise(double value, String from, String to, double converted) {
        assertThat(Unit.of(from).convert(value, Unit.of(to))).isEqualTo(converted);
    }

    @ParameterizedTest
    @CsvSource({
        "Delay (ms),ms",
        "delay/ms,ms",
        "length_km,km",
        "km,km",
        "time in minutes,min",
        "joins/h,per h",
        "join rate per hour,per h",
        "rate [1/s],per s",
        "Price (€),€",
        "delay_min,",
        "cost (2026),",
        "s,",
        "items,"
    })
    void isFoundInATitle(String title, String symbol) {
        assertThat(Unit.inTitle(title).map(Unit::toString)).isEqualTo(Optional.ofNullable(symbol));
    }

    @Test
    void refusesWhatCannotBeConverted() {
        assertThatIllegalArgumentException().isThrownBy(() -> Unit.of("km").convert(1, Unit.of("s")));
        assertThatIllegalArgumentException().isThrownBy(() -> Unit.of("EUR").convert(1, Unit.of("USD")));
        assertThatIllegalArgumentException().isThrownBy(() -> Unit.of(null)).withMessageContaining("no unit");
    }

    @Test
    void aColumnKeepsItsNameAndItsUnitThroughSortingAndFiltering() {
        Table table = Fixtures.line().withUnit(Metric.COST, "km").table().sortOn("cost");
        assertThat(Unit.title(
                        table.where(table.doubleColumn("cost").isGreaterThan(5)).column("cost")))
                .isEqualTo("cost (km)");
        assertThat(Unit.title(Fixtures.line().table().column("cost"))).isEqualTo("cost");
    }

    @Test
    void aNetworkKeepsAUnitUntilAllItsValuesAreReplaced() {
        Network network = Fixtures.line().withUnit(Metric.COST, "km");
        assertThat(network.withCost("s1", "r1", 2).withoutNode("s2").unit(Metric.DELAY))
                .contains(Unit.of("km"));
        Network hops = network.withUnit(Metric.DELAY, "ms").withCosts(link -> 1);
        assertThat(hops.unit(Metric.COST)).isEmpty();
        assertThat(hops.unit(Metric.DELAY)).contains(Unit.of("ms"));
    }
}
