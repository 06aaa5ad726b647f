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
        return IntStream.range(0, space.receivers()).allMatch(receiver -> costRateAlone(receiver) == 0);
    }

    /** The same model, in which no link costs more than so many times what serving everyone apart would. */
    Model cappedAt(double factor) {
        double perTime = 0;
        double perStay = 0;
        for (int receiver = 0; receiver < space.receivers(); receiver++) {
            perTime += costRateAlone(receiver);
            perStay += costRateAlone(receiver) / presence.leaveRate(receiver);
        }
        return new Model(
                session,
                alpha,
                switching,
                space,
                presence,
                occupancy.cappedAt(cap(factor, perTime, alpha, occupancy)),
                graft.cappedAt(cap(factor, perStay, beta(), graft)));
    }

    private static double cap(double factor, double weightedCost, double weight, TreeCosts costs) {
        return weight == 0
                ? Double.POSITIVE_INFINITY
                : factor * (weightedCost > 0 ? weightedCost / weight : costs.finest());
    }

    /** What a receiver costs per unit of its time in the session, alone on its best server. */
    private double costRateAlone(int receiver) {
        return Arrays.stream(space.options(receiver))
                .mapToDouble(server -> alpha * occupancy.of(server, 1 << receiver)
                        + 2 * beta() * presence.leaveRate(receiver) * graft.of(server, 1 << receiver))
                .min()
                .orElseThrow();
    }

    /** The weight of graft and prune cost, 1 − α. */
    double beta() {
        return 1 - alpha;
    }
}
