package multicastlab.dynamic;

import static multicastlab.dynamic.Sessions.after;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import multicastlab.network.Forest;
import org.junit.jupiter.api.Test;

class StrategyTest {
    private static final Session LINE = Sessions.of("two-receivers.csv");

    @Test
    void nearestNodeLooksOnlyAlongShortestPathsAndNearestTreeAnywhere() {
        Session session = Sessions.ofLinks("s1 r1 10", "s1 r2 10", "r1 r2 2");
        assertThat(after(session, Strategy.nearestNode(), "r1", "r2").cost()).isEqualTo(20);
        assertThat(after(session, Strategy.nearestTree(), "r1", "r2").cost()).isEqualTo(12);
    }

    @Test
    void tiesGoToFewerLinksAndThenToTheFirstName() {
        Session fewer = Sessions.ofLinks("s1 a 0.1", "a r1 0.2", "s2 r1 0.3");
        Session named = Sessions.ofLinks("s1 r1 3", "s2 r1 3");
        Session free = Sessions.ofLinks("s1 a 0", "a b 2", "b r1 1", "s1 c 1", "c r1 2");
        for (Strategy rule : List.of(Strategy.nearestServer(), Strategy.nearestNode(), Strategy.nearestTree())) {
            assertThat(after(fewer, rule, "r1").serverOf("r1")).isEqualTo("s2");
            assertThat(after(named, rule, "r1").serverOf("r1")).isEqualTo("s1");
            assertThat(after(free, rule, "r1").pathTo("r1")).containsExactly("s1", "c", "r1");
        }
    }

    @Test
    void aReceiverOnAServersNodeCostsNothing() {
        Session session = Session.of(LINE.network(), List.of("s1", "s2"), List.of("r1", "s2"));
        for (Strategy rule : List.of(
                Strategy.nearestServer(),
                Strategy.nearestNode(),
                Strategy.nearestTree(),
                Strategy.nearestBusyTree(),
                Strategy.costAware(0.5))) {
            Forest forest = after(session, rule, "r1", "s2");
            assertThat(forest.pathTo("s2")).containsExactly("s2");
            assertThat(forest.cost()).isEqualTo(8);
        }
    }

    @Test
    void aBusyTreeGrowsThroughAnIdleServer() {
        Session session = Sessions.ofLinks("s1 r1 1", "r1 s2 9", "s2 r2 1");
        assertThat(after(session, Strategy.nearestBusyTree(), "r1", "r2").pathTo("r2"))
                .containsExactly("s1", "r1", "s2", "r2");
        assertThat(after(session, Strategy.nearestTree(), "r1", "r2").pathTo("r2"))
                .containsExactly("s2", "r2");
    }

    @Test
    void namesSayWhatARuleIs() {
        assertThat(Strategy.paper())
                .map(Strategy::toString)
                .containsExactly("random", "nearest server", "nearest tree", "nearest node", "nearest node, adjusted");
        Strategy adjusted = Strategy.nearestNode().withAdjustment();
        assertThat(adjusted.withAdjustment()).isEqualTo(Strategy.paper().get(4)).hasSameHashCodeAs(adjusted);
        assertThat(adjusted.named("nearest node")).isNotEqualTo(Strategy.nearestNode());
        assertThat(adjusted.named("mine")).isNotEqualTo(adjusted);
        assertThat(Strategy.nearestBusyTree().withAdjustment().keepsFirstServer())
                .isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> adjusted.named(" "));
    }

    @Test
    void aReadersRuleSeesTheTreesAndItsGrafts() {
        var network = Sessions.ofLinks("s1 r1 10", "s1 v 6", "v r2 4", "r1 r2 2", "s2 v 7", "s3 x 1")
                .network()
                .withLinks(link -> link.withGraftCost(1));
        List<Object> seen = new ArrayList<>();
        Strategy rule = Strategy.of("curious", arrival -> {
            Graft near = arrival.shortestGraft("s1");
            if (arrival.receiver().equals("r1")) {
                return near;
            }
            Graft far = arrival.towards("s2");
            seen.addAll(List.of(arrival.servers(), arrival.load("s1"), arrival.load("s2"), arrival.distanceTo("s2")));
            seen.addAll(List.of(
                    arrival.inTree("s1", "r1"),
                    arrival.inTree("s2", "r1"),
                    arrival.forest().cost()));
            seen.addAll(List.of(near.nodes(), near.cost(), near.pathCost(), far.graftCost(), far.toString()));
            return arrival.along("s2", List.of("s2", "v", "s1", "r1", "r2"));
        });
        Forest forest = after(Sessions.byNames(network), rule, "r1", "r2");
        assertThat(seen)
                .containsExactly(
                        List.of("s1", "s2"),
                        1,
                        0,
                        11.0,
                        true,
                        false,
                        10.0,
                        List.of("r1", "r2"),
                        2.0,
                        12.0,
                        2.0,
                        "A graft of cost 11 to s2: s2 → v → r2");
        assertThat(forest.cost()).as("s1–r1 is paid for twice").isEqualTo(10 + 7 + 6 + 10 + 2);
    }

    @Test
    void aFaultyRuleIsToldWhatItDid() {
        refuses(arrival -> null, "gave null when r1 joined");
        refuses(arrival -> arrival.towards("s9"), "no server \"s9\"");
        refuses(arrival -> arrival.towards("s3"), "r1 cannot reach s3");
        refuses(arrival -> arrival.along("s1", List.of("s1", "r2", "r1")), "no link");
        refuses(arrival -> arrival.along("s1", List.of("r2", "r1")), "must start in the tree of s1");
        refuses(arrival -> arrival.along("s1", List.of("s1")), "end at r1");
        refuses(arrival -> arrival.along("s1", List.of()), "no graft");
        refuses(arrival -> arrival.along("s1", List.of("s1", "r1", "r2", "r1")), "no node twice");
        refuses(arrival -> arrival.towards(arrival.pick(List.of())), "nothing to pick");
        List<Graft> kept = new ArrayList<>();
        refuses(arrival -> kept.add(arrival.towards("s1")) ? kept.get(0) : null, "an earlier graft when r2 joined");
    }

    private static void refuses(Function<Arrival, Graft> rule, String words) {
        Session session = Sessions.ofLinks("s1 r1 8", "r1 r2 5", "s3 x 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> after(session, Strategy.of("faulty", rule), "r1", "r2"))
                .withMessageContaining(words);
    }

    @Test
    void aPolicyMustFitItsSessionAndItsEvents() {
        for (State next : List.of(State.of(0, 0), State.of(1, 1), State.of(3, 0), State.of(1))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> after(LINE, Strategy.ofPolicy("odd", LINE, (state, name) -> next), "r1"))
                    .withMessageContaining("from ⟨0,0⟩ to " + next + " when r1 joins");
        }
        Strategy stuck = Strategy.ofPolicy("stuck", LINE, (state, name) -> State.of(2, 0));
        assertThat(after(LINE, stuck, "r1").cost()).isEqualTo(11);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> after(LINE, stuck, "r1", "r1"))
                .withMessageContaining("when r1 leaves");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> after(Sessions.ofLinks("s1 r1 1", "r1 r2 1", "s2 x 1"), stuck, "r1"))
                .withMessageContaining("can reach");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> after(Sessions.of("mesh-2x5.csv"), stuck))
                .withMessageContaining("is for the servers s1, s2 and the receivers r1, r2");
        assertThatIllegalArgumentException().isThrownBy(stuck::withAdjustment).withMessageContaining("each leave");
    }
}
