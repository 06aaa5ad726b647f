package multicastlab.simulation;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.progress.Progress;
import multicastlab.simulation.internal.events.Events;

/**
 * Takes several strategies through one stream of events, which is drawn only once, as is each baseline. Under
 * limits the stream depends on who is blocked, so it serves just one strategy.
 */
final class Replication {
    /** Each strategy takes this many events at a time, so that its trees stay in the processor's cache. */
    private static final int BLOCK = 1024;

    private static final long UNTIL_PAUSE = Long.MAX_VALUE;

    private final Session session;
    private final Events events;
    private final List<Player> strategies;
    private final Baseline baseline;
    private final Audiences audiences;
    private final Progress progress;
    private final int[] receivers = new int[BLOCK];
    private final double[] waits = new double[BLOCK];
    private final double[] baselineCosts = new double[BLOCK];
    private boolean paused;

    Replication(
            Session session,
            Events events,
            List<LiveSession> strategies,
            List<Meter.OwnMeasure> measures,
            Baseline baseline,
            Audiences audiences,
            double phase,
            Progress progress) {
        this.audiences = audiences;
        List<Audiences.Clock> clocks = audiences.clocks(strategies.size(), phase);
        this.session = session;
        this.events = events;
        this.strategies = Streams.zip(
                        strategies.stream(),
                        clocks.stream(),
                        (live, clock) -> new Player(live, clock, new Meter(measures, live)))
                .toList();
        this.progress = progress;
        this.baseline = baseline;
    }

    /** For each batch, each strategy's totals. */
    List<List<Batch>> run(long warmUp, long measured, int batchCount) {
        List<Batch> opening = play(events.opening(), false);
        play(warmUp, false);
        List<List<Batch>> batches = new ArrayList<>();
        for (int batch = 0; batch < batchCount; batch++) {
            batches.add(play(measured / batchCount + (batch < measured % batchCount ? 1 : 0), true));
        }
        if (session.hasLimits() && events.isRecord() && warmUp == 0) {
            // Those who were there before the log began cost no graft, but they too may be turned away.
            batches.get(0).get(0).addJoinsOf(opening.get(0));
        }
        return batches;
    }

    /** The same for events that pause after the warm-up and after each slice of time. */
    List<List<Batch>> runSlices(int count) {
        play(events.opening(), false);
        play(UNTIL_PAUSE, false);
        List<List<Batch>> slices = new ArrayList<>();
        while (slices.size() < count) {
            slices.add(play(UNTIL_PAUSE, true));
            progress.advance(1);
        }
        return slices;
    }

    private List<Batch> play(long count, boolean measuring) {
        List<Batch> totals = strategies.stream()
                .map(player -> new Batch(session.servers(), audiences))
                .toList();
        paused = false;
        for (long left = count; left > 0 && !paused; left -= BLOCK) {
            int size = (int) Math.min(left, BLOCK);
            if (session.hasLimits()) {
                playWithBlocking(size, totals.get(0), measuring);
            } else {
                size = draw(size, measuring);
                for (int i = 0; i < strategies.size(); i++) {
                    apply(size, i, totals.get(i), measuring);
                }
            }
            progress.advance(measuring && count != UNTIL_PAUSE ? size : 0);
        }
        return totals;
    }

    /** A blocked receiver is away again at once, as in Engset's model, unless a trace says when it leaves. */
    private void playWithBlocking(int size, Batch totals, boolean measuring) {
        LiveSession live = strategies.get(0).live();
        for (int i = 0; i < size && !paused; i++) {
            Progress.checkInterrupt();
            int receiver = events.next();
            paused = receiver == Events.NO_ONE;
            strategies.get(0).advance(events.waited(), receiver, totals, measuring);
            if (!paused && live.isBlocked(receiver)) {
                totals.lostTime += 1 / session.leaveRate(session.receivers().get(receiver));
                if (!events.isRecord()) {
                    events.turnAway(receiver);
                    live.toggle(receiver);
                }
            }
        }
    }

    /** Returns how many it drew. */
    private int draw(int most, boolean measuring) {
        int size = 0;
        for (; size < most && !paused; size++) {
            receivers[size] = events.next();
            waits[size] = events.waited();
            paused = receivers[size] == Events.NO_ONE;
        }
        for (int i = 0; i < size && baseline.isOn(); i++) {
            baselineCosts[i] = receivers[i] == Events.NO_ONE ? 0 : baseline.costAfter(receivers[i], measuring);
        }
        return size;
    }

    private void apply(int size, int strategy, Batch totals, boolean measuring) {
        Player player = strategies.get(strategy);
        for (int i = 0; i < size; i++) {
            Progress.checkInterrupt();
            player.advance(waits[i], receivers[i], totals, measuring);
            if (baselineCosts[i] > 0) {
                totals.addRatio(player.live().treeCost() / baselineCosts[i]);
            }
        }
    }
}
