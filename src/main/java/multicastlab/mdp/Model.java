package multicastlab.mdp;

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

    /** The weight of graft and prune cost, 1 − α. */
    double beta() {
        return 1 - alpha;
    }
}
