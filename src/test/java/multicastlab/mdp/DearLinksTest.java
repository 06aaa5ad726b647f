package multicastlab.mdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.State;
import multicastlab.network.Link;
import multicastlab.network.io.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DearLinksTest {
    @Test
    void theSharedFarServerChangesNothing() {
        Session session = Sessions.byNames(Networks.read(Fixtures.shared("inputs/far-server.csv")));
        assertThat(Mdp.of(session).solve().costRate()).isCloseTo(2.25, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e6, 1e9, 1e12, 1e18, 1e300})
    void anUnusedServerChangesNothing(double far) {
        Session near = Sessions.of("mesh-2x5.csv").withRates(0.3, 0.2);
        for (Session session : List.of(near, near.withRates("r2", 1e-4, 1e-4))) {
            Session withFar = Session.of(
                            session.network().withLink(Link.of("never", "r3", far)),
                            List.of("never", "s1", "s2"),
                            session.receivers())
                    .withRates(session::joinRate, session::leaveRate);
            for (double alpha : new double[] {0, 0.5, 1}) {
                for (boolean switching : new boolean[] {true, false}) {
                    double expected = Mdp.of(session)
                            .alpha(alpha)
                            .switching(switching)
                            .solve()
                            .costRate();
                    Policy policy =
                            Mdp.of(withFar).alpha(alpha).switching(switching).solve();
                    assertThat(List.of(
                                    policy.costRate(),
                                    policy.costRate(alpha),
                                    policy.bounds().lower()))
                            .allSatisfy(cost -> assertThat(cost).isCloseTo(expected, withinPercentage(1e-4)));
                }
            }
        }
    }

    @Test
    void theStatesOfAFarServerKeepTheirTrueValues() {
        Mdp mdp = Mdp.of(Sessions.ofLinks("s1 r1 3", "r1 s2 1e9"));
        Policy policy = mdp.solve();
        // Half of the extra cost for one unit of time, and half of it at the graft and at the prune.
        assertThat(policy.advantage(State.of(0), State.of(1), State.of(2)))
                .isCloseTo(1.5 * (1e9 - 3), withinPercentage(1e-5));
        List<Policy> steps = mdp.steps();
        assertThat(steps).hasSize(policy.iterations().rowCount());
        assertThat(steps.get(steps.size() - 1).costRate()).isCloseTo(2.25, within(1e-9));
        assertThat(mdp.alpha(0.4).solveFrom(policy).costRate()).isCloseTo(0.4 * 1.5 + 0.6 * 3, within(1e-9));
    }

    @Test
    void aDearLinkThatIsNeededIsPaidInFull() {
        Policy policy =
                Mdp.of(Sessions.ofLinks("s1 r1 3", "s1 r2 1e9", "r1 s2 1e15")).solve();
        assertThat(policy.costRate()).isCloseTo(0.75 * (1e9 + 3), withinPercentage(1e-7));
    }
}
