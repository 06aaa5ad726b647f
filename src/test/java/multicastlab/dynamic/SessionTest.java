package multicastlab.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import multicastlab.Fixtures;
import multicastlab.network.Link;
import org.junit.jupiter.api.Test;

class SessionTest {
    private final Session line = Session.of(Fixtures.line(), List.of("s1", "s2"), List.of("r1", "r2"));

    @Test
    void bothCostsFollowSection4() {
        assertThat(line.treeCost(State.of(2, 1))).isEqualTo(24);
        assertThat(line.treeCost(State.empty(2))).isZero();
        assertThat(line.transitionCost(State.of(1, 0), State.of(2, 2))).isEqualTo(19);
        Session dearGraft =
                line.withNetwork(Fixtures.line().withLink(Link.of("s1", "r1", 8).withGraftCost(100)));
        assertThat(dearGraft.transitionCost(State.of(1, 0), State.of(2, 2))).isEqualTo(111);
        assertThat(line.switched(State.of(1, 0), State.of(2, 2))).containsExactly("r1");
        assertThat(line.switched(State.of(2, 2), State.of(2, 0))).isEmpty();
    }

    @Test
    void ratesArePerReceiverAndSurviveAChangeOfNetwork() {
        Session session = line.withRates(0.1, 0.3).withRates("r2", 3, 1).withNetwork(Fixtures.line());
        assertThat(session.table().doubleColumn("join rate λ").asList()).containsExactly(0.1, 3.0);
        assertThat(session.table().doubleColumn("share of time present").asList())
                .containsExactly(0.25, 0.75);
        assertThat(line.leaveRate("r1")).isEqualTo(1);
        assertThat(session).hasToString("A session of 2 servers and 2 receivers");
    }

    @Test
    void statesAreValues() {
        assertThat(State.of(1, 0, 2).with(0, 0))
                .isEqualTo(State.of(0, 0, 2))
                .hasSameHashCodeAs(State.of(0, 0, 2))
                .hasToString("⟨0,0,2⟩");
        assertThat(State.of(1, 0, 2).present()).isEqualTo(2);
        assertThat(State.of(1, 0)).isNotEqualTo(State.of(0, 1)).isNotEqualTo("⟨1,0⟩");
        assertThatThrownBy(() -> State.of(-1)).hasMessageContaining("[-1]");
    }

    @Test
    void snapshotsAreEqualJustWhenTheTreesAre() {
        LiveSession live = Strategy.nearestServer().start(line, choices -> 0);
        LiveSession.Snapshot empty = live.snapshot();
        live.toggle(0);
        assertThat(live.snapshot()).isNotEqualTo(empty);
        assertThat(live.snapshot().size()).isGreaterThan(empty.size());
        live.toggle(0);
        assertThat(live.snapshot()).isEqualTo(empty);
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> line.withRates("r1", 0, 1)).hasMessageContaining("join rate of r1 is 0");
        assertThatThrownBy(() -> line.withRates(1, Double.NaN)).hasMessageContaining("leave rate");
        assertThatThrownBy(() ->
                        line.withNetwork(Fixtures.line().withoutLink("s1", "r1").withoutLink("r1", "r2")))
                .hasMessageContaining("Unreachable from every server: r1.");
        assertThatThrownBy(() -> line.forest(State.of(3, 0))).hasMessageContaining("from 0 to 2");
        assertThatThrownBy(() -> line.forest(State.of(1))).hasMessageContaining("2 receivers");
        assertThatThrownBy(() -> line.routes("r1")).hasMessageContaining("no server \"r1\"");
        assertThatThrownBy(() -> Session.of(Fixtures.line(), List.of("s1", "s1"), List.of("r1")))
                .hasMessageContaining("listed twice");
    }

    @Test
    void numbersOutsideTheSessionAreNamed() {
        LiveSession live = Strategy.nearestServer().start(line, choices -> 0);
        assertThatThrownBy(() -> live.toggle(2)).hasMessageContaining("no receiver at index 2");
        assertThatThrownBy(() -> live.load(-1)).hasMessageContaining("no server at index -1");
        assertThatThrownBy(() -> State.of(1).with(1, 0)).hasMessageContaining("no receiver at index 1");
        assertThatThrownBy(() -> State.empty(-1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> line.switched(State.of(1, 1), State.of(2))).hasMessageContaining("2 receivers");
        assertThatThrownBy(() -> Sessions.after(line, Strategy.ofPolicy("lost", line, (state, mover) -> null), "r1"))
                .hasMessageContaining("to null when r1 joins");
    }

    @Test
    void aSnapshotFitsOnlySessionsOfTheSameShape() {
        LiveSession live = Strategy.nearestServer().start(line, choices -> 0);
        live.toggle(0);
        LiveSession dearer = Strategy.nearestServer().start(Sessions.scaled(line, 2), choices -> 0);
        dearer.restore(live.snapshot());
        assertThat(dearer.treeCost()).isEqualTo(16);
        LiveSession other = Strategy.nearestServer().start(Sessions.ofLinks("s r 1"), choices -> 0);
        assertThatThrownBy(() -> other.restore(live.snapshot())).hasMessageContaining("other links");
    }
}
