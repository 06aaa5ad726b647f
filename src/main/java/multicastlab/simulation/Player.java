package multicastlab.simulation;

import multicastlab.dynamic.LiveSession;
import multicastlab.simulation.internal.events.Events;

/** One rule on its way through a replication. The trees stand between changes, which are events and timers. */
record Player(LiveSession live, Audiences.Clock clock, Meter meter) {
    /** Lets a wait pass, with the timers that are due in it, and then applies one event unless it ends in a pause. */
    void advance(double wait, int receiver, Batch totals, boolean measuring) {
        int refused = live.refusedMoves();
        double left = wait;
        for (double step = live.untilTimer(); step <= left && Double.isFinite(step); step = live.untilTimer()) {
            stand(step, totals, measuring);
            left -= step;
            boolean changed = live.fireTimer();
            totals.addChange(live);
            if (changed && measuring) {
                meter.change(totals);
            }
        }
        stand(left, totals, measuring);
        live.elapse(left);
        if (receiver != Events.NO_ONE && totals.toggle(live, receiver) && measuring) {
            meter.change(totals);
        }
        totals.refusedMoves += live.refusedMoves() - refused;
    }

    private void stand(double time, Batch totals, boolean measuring) {
        totals.stand(live, time);
        if (measuring) {
            clock.advance(time, live, totals);
            meter.stand(time, totals);
        }
    }
}
