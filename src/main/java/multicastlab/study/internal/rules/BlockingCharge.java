package multicastlab.study.internal.rules;

import multicastlab.dynamic.Session;
import multicastlab.network.Metric;
import multicastlab.simulation.Estimate;
import multicastlab.simulation.SimulationResult;

/**
 * What it would cost to serve blocked joins if each took the dearest of the shortest routes, and shared no link. A rule
 * is charged this, so that it gains nothing by turning away those who are far off or stay long.
 *
 * @param perMember the cost of that route
 * @param perBlockedShare the joins and leaves per unit time times its graft cost
 */
record BlockingCharge(double perMember, double perBlockedShare) {
    static BlockingCharge of(Session session) {
        if (!session.hasLimits()) {
            return new BlockingCharge(0, 0);
        }
        double joins = session.receivers().stream()
                .mapToDouble(receiver -> session.presence(receiver) * session.leaveRate(receiver))
                .sum();
        return new BlockingCharge(farthest(session, Metric.COST), 2 * joins * farthest(session, Metric.GRAFT_COST));
    }

    private static double farthest(Session session, Metric metric) {
        return session.servers().stream()
                .map(server -> session.network().shortestPaths(server, metric))
                .flatMapToDouble(paths -> session.receivers().stream().mapToDouble(paths::distanceTo))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }

    /** The charge on a result, or on a difference of two, as a cost rate. */
    Estimate on(SimulationResult result, double alpha) {
        return sum(
                times(alpha * perMember, result.lostLoad()),
                times((1 - alpha) * perBlockedShare, blockedShare(result)));
    }

    /** 0 where nobody joined. */
    static Estimate blockedShare(SimulationResult result) {
        Estimate share = result.blockedShare();
        return Double.isNaN(share.mean()) ? new Estimate(0, 0) : share;
    }

    /** The intervals add up, which holds however the two are correlated. */
    static Estimate sum(Estimate one, Estimate other) {
        return new Estimate(one.mean() + other.mean(), one.halfWidth() + other.halfWidth());
    }

    static Estimate times(double factor, Estimate estimate) {
        return factor == 0 ? new Estimate(0, 0) : new Estimate(factor * estimate.mean(), factor * estimate.halfWidth());
    }
}
