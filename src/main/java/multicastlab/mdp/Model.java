package multicastlab.mdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.network.Metric;

/** A session in the form that the solver works on. */
record Model(
        Session session,
        double alpha,
        boolean switching,
        StateSpace space,
        Presence presence,
        TreeCosts occupancy,
        TreeCosts graft) {

    static Model of(Session session, double alpha, boolean switching) {
        return new Model(
                session,
                alpha,
                switching,
                new StateSpace(session),
                new Presence(session),
                new TreeCosts(session, Metric.COST),
                new TreeCosts(session, Metric.GRAFT_COST));
    }

    /** Whether the optimal cost rate is 0, which allows no relative accuracy: each receiver has a free path. */
    boolean costsNothing() {
        return IntStream.range(0, space.receivers())
                .allMatch(receiver -> Arrays.stream(space.options(receiver))
                        .anyMatch(server ->
                                alpha * occupancy.of(server, 1 << receiver) + beta() * graft.of(server, 1 << receiver)
                                        == 0));
    }

    /** The weight of graft and prune cost, 1 − α. */
    double beta() {
        return 1 - alpha;
    }
}
