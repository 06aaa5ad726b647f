package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Network;
import multicastlab.network.io.Networks;
import multicastlab.network.io.Sites;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.Trace;
import org.junit.jupiter.api.Test;

class LoggedSessionTest {
    @Test
    void theBackbonesLogGivesBackTheRatesOfItsSitesAndKeepsTheirLimits() {
        Network network = Networks.read(Path.of("data/backbone.graphml"));
        WhatIf today = WhatIf.of(network, Sites.read(Path.of("data/backbone-sites.csv"), network));
        Session stated = today.session(0.1, 0.1);
        Session logged = today.session(Trace.read("data/backbone-log.csv"));
        assertThat(logged.receivers()).isEqualTo(stated.receivers());
        assertThat(logged.capacity("London")).isEqualTo(8);
        for (String receiver : stated.receivers()) {
            // Some 50 stays each give a standard error of 14%.
            assertThat(logged.joinRate(receiver)).isCloseTo(stated.joinRate(receiver), withinPercentage(50));
            assertThat(logged.leaveRate(receiver)).isCloseTo(stated.leaveRate(receiver), withinPercentage(50));
            assertThat(logged.delayBound(receiver)).isEqualTo(stated.delayBound(receiver));
        }
    }

    @Test
    void theRatesCountInTheSessionsUnitOrElsePerHour() {
        Session line = Sessions.of("two-receivers.csv");
        Trace log = Trace.of("r1", "r2", "r1", "r2");
        assertThat(log.rates().session(line).leaveRate("r1")).isEqualTo(0.5);
        assertThat(log.rates().session(line).rateUnit()).isEmpty();
        assertThat(log.withUnit("min").rates().session(line).leaveRate("r1")).isCloseTo(30, within(1e-9));
        assertThat(log.withUnit("min")
                        .rates()
                        .session(line.withRateUnit("per day"))
                        .leaveRate("r1"))
                .isCloseTo(720, within(1e-9));
    }

    @Test
    void strangersInALogAreNamedAndCanBeLeftOut() {
        Session line = Sessions.of("two-receivers.csv");
        Trace log = Trace.of("r1", "s1", "Atlantis", "r1", "Atlantis", "r1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> log.rates().session(line))
                .withMessageContainingAll("s1, Atlantis", "only(");
        Trace known = log.only(line.receivers());
        assertThat(known.notices()).containsExactly("The events of s1, Atlantis are left out.");
        var replay = Simulation.of(known.rates().session(line)).replay(known);
        assertThat(replay.run(Strategy.nearestServer()).treeCost().mean()).isCloseTo(8 * 3 / 5.0, within(1e-12));
        assertThatIllegalArgumentException().isThrownBy(() -> log.only(List.of("r2")));
    }
}
