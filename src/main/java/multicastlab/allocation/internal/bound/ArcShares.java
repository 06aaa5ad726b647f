package multicastlab.allocation.internal.bound;

import java.util.Arrays;
import java.util.List;
import multicastlab.allocation.internal.bound.Payer.Way;

/**
 * Splits the cost of each arc of one server's tree among the payers. Each owes its own stake, and each receiver also a
 * toll that all share. At most as many receivers as the capacity use the arc, so together they never owe more than it
 * costs if the stakes and that many tolls make up the whole.
 */
final class ArcShares {
    private final CoreNetwork core;
    private final int server;
    /** How many tolls count towards the whole; none without a capacity. */
    private final int tolls;

    private final double[] toll;
    private final double[] whole;
    /** The cost for each unit of stake or toll. */
    private final double[] rate;

    ArcShares(CoreNetwork core, int server) {
        this.core = core;
        this.server = server;
        tolls = core.isLimited(server) ? core.capacities[server] : 0;
        toll = new double[core.arcCount()];
        whole = new double[toll.length];
        rate = new double[toll.length];
        Arrays.fill(toll, tolls == 0 ? 0 : 1.0 / core.receiverNodes.length);
        Arrays.fill(whole, core.receiverNodes.length);
    }

    ArcShares(ArcShares other) {
        core = other.core;
        server = other.server;
        tolls = other.tolls;
        toll = other.toll.clone();
        whole = other.whole.clone();
        rate = other.rate.clone();
    }

    /** Scales each arc's stakes to a sum of about 1, lifts them by a floor so that none dies out, and sums anew. */
    void rescale(List<Payer> payers, double floor) {
        for (int arc = 0; arc < rate.length; arc++) {
            rate[arc] = 1 / whole[arc];
            toll[arc] = tolls == 0 ? 0 : toll[arc] * rate[arc] + floor / tolls;
            whole[arc] = toll[arc] * tolls;
        }
        for (Payer payer : payers) {
            float[] stake = payer.stake[server];
            for (int arc = 0; arc < stake.length; arc++) {
                stake[arc] = (float) (stake[arc] * rate[arc] + floor);
                whole[arc] += stake[arc];
            }
        }
        for (int arc = 0; arc < rate.length; arc++) {
            rate[arc] = core.cost[arc] / whole[arc];
        }
    }

    /** Writes down what a payer would owe for each arc. */
    void owedBy(Payer payer, double[] owed) {
        float[] stake = payer.stake[server];
        double tolled = payer.isReceiver() ? 1 : 0;
        for (int arc = 0; arc < owed.length; arc++) {
            owed[arc] = (stake[arc] + tolled * toll[arc]) * rate[arc];
        }
    }

    double owedFor(Payer payer, Way way) {
        float[] stake = payer.stake[server];
        double tolled = payer.isReceiver() ? 1 : 0;
        double sum = 0;
        for (int arc : way.arcs) {
            sum += (stake[arc] + tolled * toll[arc]) * rate[arc];
        }
        return sum;
    }

    /** The growth of a toll at each use, at which a full server's use of an arc raises it as fast as a stake. */
    double tollGrowth(double growth) {
        return tolls == 0 ? 0 : StrictMath.pow(1 + growth, 1.0 / tolls) - 1;
    }

    /** Makes a way dearer for the payer that takes it, and so cheaper for those that do not. */
    void charge(Payer payer, Way way, double growth, double tollGrowth) {
        float[] stake = payer.stake[server];
        for (int arc : way.arcs) {
            double moreStake = stake[arc] * growth;
            double moreToll = payer.isReceiver() ? toll[arc] * tollGrowth : 0;
            stake[arc] += (float) moreStake;
            toll[arc] += moreToll;
            whole[arc] += moreStake + moreToll * tolls;
            rate[arc] = core.cost[arc] / whole[arc];
        }
    }
}
