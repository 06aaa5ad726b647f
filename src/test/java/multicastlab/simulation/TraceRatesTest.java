package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.network.Unit;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class TraceRatesTest extends LogFiles {
    private static final Session MESH = Sessions.of("mesh-2x5.csv");

    @Test
    void cutStaysAddTheirTimeButNoEvent() {
        TraceRates rates = read("user,start (min),end (min) / r1,,4 / r1,10,12 / r1,17, / r2,0,20")
                .rates();
        assertThat(rates.joinRate("r1")).isEqualTo(new Rate(2, 6 + 5));
        assertThat(rates.leaveRate("r1")).isEqualTo(new Rate(2, 4 + 2 + 3));
        assertThat(rates.leaveRate()).isEqualTo(new Rate(3, 9 + 20));
        assertThat(rates.table().doubleColumn("leave rate μ").asList()).containsExactly(2 / 9.0, 1 / 20.0);
        assertThat(Unit.title(rates.table().column("join rate λ"))).isEqualTo("join rate λ (per min)");
        assertThatThrownBy(() -> rates.joinRate("r3")).hasMessageContaining("r3");
    }

    /** For a count of 2, the chance of fewer plus half that of 2 is e^−x (1 + x + x²/4). */
    @Test
    void theIntervalIsTheMidPOne() {
        DoubleUnaryOperator below = x -> Math.exp(-x) * (1 + x + x * x / 4);
        assertThat(below.applyAsDouble(10 * new Rate(2, 10).low())).isCloseTo(0.975, within(1e-6));
        assertThat(below.applyAsDouble(10 * new Rate(2, 10).high())).isCloseTo(0.025, within(1e-6));
        assertThat(new Rate(1_000_000, 1000).high()).isCloseTo(1001.96, within(0.01));
        assertThat(new Rate(0, 10)).hasToString("0 (0 to 0.2996)");
        assertThat(new Rate(0, 0)).hasToString("NaN (0 to ∞)");
    }

    @Test
    void receiversThatNeverJoinOrLeaveStillMakeASession() {
        TraceRates rates =
                read("user,start,end / r1,,10 / r2,30, / r3,0, / r4,20,40").rates();
        Session session = rates.session(MESH.network(), MESH.servers(), MESH.receivers());
        assertThat(MESH.receivers())
                .map(session::joinRate)
                .containsExactly(0.5 / 30, 1 / 30.0, 2 / 80.0, 1 / 20.0, 0.5 / 40);
        assertThat(MESH.receivers())
                .map(session::leaveRate)
                .containsExactly(1 / 10.0, 0.5 / 10, 0.5 / 40, 1 / 20.0, 2 / 80.0);
        assertThat(rates.toString()).contains("No join by r1", "No time away of r3", "No leave by r3, r2");
        assertThat(rates.session(MESH.network(), MESH.servers()).receivers()).containsExactly("r1", "r3", "r4", "r2");
    }

    @Test
    void theSessionKnowsItsUnitAndAReplayKeepsToIt() {
        Trace trace = read("user,start,end / r1,10:00,10:30 / r1,11:00,12:00");
        Session hourly = trace.inUnit("h").rates().session(MESH.network(), MESH.servers());
        assertThat(hourly.rateUnit()).contains(Unit.of("per hour"));
        assertThat(hourly.joinRate("r1")).isEqualTo(2);
        assertThat(events(Simulation.of(hourly).replay(trace).trace())).isEqualTo("0+r1 0.5-r1 1+r1 2-r1");
        assertThat(Simulation.of(hourly).events(5).trace().unit()).contains(Unit.of("h"));
    }

    @Test
    void saysWhatATraceCannotShow() {
        assertThatThrownBy(Trace.of("r1")::rates).hasMessageContaining("no rates");
        assertThatThrownBy(Trace.of()::rates).hasMessageContaining("no rates");
        assertThatThrownBy(() -> Trace.of("r1", "r1").rates().session(MESH.network(), MESH.servers()))
                .hasMessageContaining("ever away");
        assertThatThrownBy(() -> Trace.of("ann", "bob").rates().session(MESH.network(), MESH.servers()))
                .hasMessageContaining("withNodes");
        Simulation simulation = Simulation.of(MESH).events(2000);
        assertThat(simulation.trace().rates().notices()).isEmpty();
        assertThat(simulation
                        .timeInSession(new LogNormalDistribution(0, 2))
                        .trace()
                        .rates()
                        .toString())
                .contains("too narrow");
    }

    @Test
    void aLongTraceGivesBackItsSession() {
        Session truth = MESH.withRates(0.1, 0.4).withRates("r2", 2, 0.3);
        Session found = Simulation.of(truth).trace().rates().session(MESH.network(), MESH.servers());
        for (String receiver : truth.receivers()) {
            assertThat(found.joinRate(receiver)).isCloseTo(truth.joinRate(receiver), withinPercentage(5));
            assertThat(found.leaveRate(receiver)).isCloseTo(truth.leaveRate(receiver), withinPercentage(5));
        }
    }

    /** Each log is a window of a run, so it begins and ends in mid-stay. 4,000 intervals have an error of 0.35%. */
    @ParameterizedTest
    @ValueSource(ints = {20, 60, 200})
    void intervalsCoverTheTrueRatesNineteenTimesInTwenty(int events) {
        int covered = 0;
        int intervals = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            Session truth = MESH.withRates(name -> 0.1 + random.nextDouble(), name -> 0.1 + random.nextDouble());
            Table run = Simulation.of(truth)
                    .seed(seed)
                    .warmUp(30)
                    .events(events)
                    .trace()
                    .table();
            Trace window = Trace.from(run.last(events));
            TraceRates rates = window.rates();
            for (String receiver : window.receivers()) {
                covered += rates.joinRate(receiver).covers(truth.joinRate(receiver)) ? 1 : 0;
                covered += rates.leaveRate(receiver).covers(truth.leaveRate(receiver)) ? 1 : 0;
                intervals += 2;
            }
        }
        assertThat((double) covered / intervals).isBetween(0.935, 0.97);
    }
}
