package multicastlab.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import multicastlab.dynamic.LiveSession;
import multicastlab.network.Names;

/** One strategy's totals over a stretch of events: a batch of one run, or a whole replication. */
final class Batch {
    /** Ratios are counted in steps of 1/1000 up to 100, so that memory does not grow with the events. */
    private static final int STEPS = 1000;

    private static final int LAST_STEP = 100 * STEPS + 1;
    private static final double ROUNDING = 1e-6;

    private final List<String> servers;
    private final Audiences audiences;
    private final double[] loadTime;
    private final NavigableMap<Integer, Long> ratioCounts = new TreeMap<>();

    // A field named xTime is the integral of x over time.
    long events;
    long joins;
    long blocked;
    double lostTime;
    double time;
    double occupiedTime;
    double treeCostTime;
    double meanPathTime;
    double longestPathTime;
    double transitionCost;
    double grossTransitionCost;
    long switched;
    long ratios;
    double ratioSum;
    boolean wasEmpty;
    long refusedMoves;

    /** The totals of a reader's own measures, in their order. */
    final Map<String, Double> ownTotals = new LinkedHashMap<>();

    /** The audiences at the moments that were noted, and the sum of the trees' costs at those moments. */
    final List<BitSet> moments = new ArrayList<>();

    double momentTreeCost;

    Batch(List<String> servers, Audiences audiences) {
        this.audiences = audiences;
        this.servers = servers;
        loadTime = new double[servers.size()];
    }

    /** Lets the trees stand for a while. */
    void stand(LiveSession live, double wait) {
        time += wait;
        occupiedTime += live.members() > 0 ? wait : 0;
        wasEmpty |= live.members() == 0;
        treeCostTime += wait * live.treeCost();
        meanPathTime += wait * live.meanPath();
        longestPathTime += wait * live.longestPath();
        for (int server = 0; server < loadTime.length; server++) {
            loadTime[server] += wait * live.load(server);
        }
    }

    /** Applies one event. Returns whether a member came or went. */
    boolean toggle(LiveSession live, int receiver) {
        int membersBefore = live.members();
        live.toggle(receiver);
        if (live.members() == membersBefore) {
            // A blocked join, or the leave of a blocked receiver, which is no event.
            int refused = live.isBlocked(receiver) ? 1 : 0;
            events += refused;
            joins += refused;
            blocked += refused;
            return false;
        }
        events++;
        joins += Math.max(0, live.members() - membersBefore);
        addChange(live);
        return true;
    }

    /** Pays for what the last event or timer has changed. */
    void addChange(LiveSession live) {
        transitionCost += live.transitionCost();
        grossTransitionCost += live.grossTransitionCost();
        switched += live.switched();
    }

    void addMoment(BitSet audience, double treeCost) {
        moments.add(audience);
        momentTreeCost += treeCost;
    }

    double unseenFloor(double alpha) {
        return audiences.floorsAt(alpha).unseen();
    }

    double momentFloor(double alpha) {
        return audiences.floorSum(moments, alpha);
    }

    void addJoinsOf(Batch other) {
        joins += other.joins;
        blocked += other.blocked;
        lostTime += other.lostTime;
    }

    void addRatio(double ratio) {
        ratios++;
        ratioSum += ratio;
        ratioCounts.merge((int) Math.min(LAST_STEP, Math.ceil(ratio * STEPS - ROUNDING)), 1L, Long::sum);
    }

    long ratiosWithin(double limit) {
        return ratioCounts.headMap((int) Math.floor(limit * STEPS + ROUNDING), true).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    double memberTime() {
        return Arrays.stream(loadTime).sum();
    }

    double loadTime(String server) {
        int index = servers.indexOf(server);
        if (index < 0) {
            throw new IllegalArgumentException(Names.unknown("server", server, servers));
        }
        return loadTime[index];
    }
}
