package multicastlab.simulation;

import java.util.function.DoubleFunction;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.network.Forest;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import multicastlab.simulation.internal.events.Events;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * What one strategy does at each event of a trace, and at its timers. It keeps only the trace, and plays it again when
 * asked.
 */
public final class History implements Tabular {
    private static final int TIMER = -1;

    /** Sees the trees after a receiver's event, or after a timer that has changed them. */
    private interface Witness {
        void see(LiveSession live, double time, int receiver);
    }

    private final Session session;
    private final String strategy;
    private final Trace trace;
    private final DoubleFunction<LiveSession> start;

    /** When the rule's clock starts. A random run does so some time before its first event. */
    private final double origin;

    History(Session session, String strategy, Trace trace, double origin, DoubleFunction<LiveSession> start) {
        this.session = session;
        this.strategy = strategy;
        this.trace = trace;
        this.start = start;
        this.origin = origin;
    }

    /** The number of events. */
    public int size() {
        return trace.size();
    }

    /** The trees just after so many events; 0 gives the empty session. */
    public Forest forest(int events) {
        if (events < 0 || events > size()) {
            throw new IllegalArgumentException("There is no step " + events + ". Give one from 0 to " + size() + ".");
        }
        return play(events, Double.POSITIVE_INFINITY, (live, time, receiver) -> {})
                .forest();
    }

    /** The trees after all events and timers up to a time of the trace, which may lie after its last event. */
    public Forest forestAt(double time) {
        if (!Double.isFinite(time)) {
            throw new IllegalArgumentException("The time is " + Text.number(time) + ". Give a finite one.");
        }
        return play(size(), time, (live, when, receiver) -> {}).forest();
    }

    /** Stops after so many events, or at the end if that is finite. */
    private LiveSession play(int count, double end, Witness witness) {
        LiveSession live = start.apply(origin);
        Events events = trace.events(session);
        double now = origin;
        for (int i = 0; i < count; i++) {
            Progress.checkInterrupt();
            int receiver = events.next();
            if (events.time() > end) {
                break;
            }
            pass(live, now, events.time(), witness);
            now = events.time();
            live.toggle(receiver);
            witness.see(live, now, receiver);
        }
        if (Double.isFinite(end) && end >= now) {
            pass(live, now, end, witness);
        }
        return live;
    }

    private static void pass(LiveSession live, double from, double to, Witness witness) {
        double left = to - from;
        double now = from;
        for (double step = live.untilTimer(); step <= left && Double.isFinite(step); step = live.untilTimer()) {
            left -= step;
            now = Math.min(to, now + step);
            if (live.fireTimer()) {
                witness.see(live, now, TIMER);
            }
        }
        live.elapse(left);
    }

    /**
     * One row per event, with the costs after it and, under limits, whether it was a blocked join. Between them is a
     * row for each timer that changed the trees.
     */
    @Override
    public Table table() {
        Table table = trace.table().emptyCopy();
        IntColumn members = IntColumn.create("members");
        DoubleColumn treeCost = DoubleColumn.create("tree cost");
        DoubleColumn transitionCost = DoubleColumn.create("transition cost");
        IntColumn switched = IntColumn.create("switched");
        BooleanColumn blocked = BooleanColumn.create("blocked");
        play(size(), Double.POSITIVE_INFINITY, (live, time, receiver) -> {
            boolean isTimer = receiver == TIMER;
            table.doubleColumn(0).append(time);
            table.stringColumn("receiver")
                    .append(isTimer ? "" : session.receivers().get(receiver));
            table.stringColumn("event")
                    .append(
                            isTimer
                                    ? "timer"
                                    : live.isPresent(receiver) || live.isBlocked(receiver) ? "join" : "leave");
            blocked.append(!isTimer && live.isBlocked(receiver));
            members.append(live.members());
            treeCost.append(live.treeCost());
            transitionCost.append(live.transitionCost());
            switched.append(live.switched());
        });
        table.addColumns(members, treeCost, transitionCost, switched);
        return session.hasLimits() ? table.addColumns(blocked) : table;
    }

    @Override
    public String toString() {
        return "What " + strategy + " does in " + Text.count(size(), "event");
    }
}
