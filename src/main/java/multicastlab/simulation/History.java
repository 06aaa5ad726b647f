package multicastlab.simulation;

import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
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

/** What one strategy does at each event of a trace. It keeps only the trace, and plays it again when asked. */
public final class History implements Tabular {
    private final Session session;
    private final String strategy;
    private final Trace trace;
    private final Supplier<LiveSession> start;

    History(Session session, String strategy, Trace trace, Supplier<LiveSession> start) {
        this.session = session;
        this.strategy = strategy;
        this.trace = trace;
        this.start = start;
    }

    /** The number of events. */
    public int size() {
        return trace.size();
    }

    /** The trees after so many events; 0 gives the empty session. */
    public Forest forest(int events) {
        if (events < 0 || events > size()) {
            throw new IllegalArgumentException("There is no step " + events + ". Give one from 0 to " + size() + ".");
        }
        return play(events, (live, receiver) -> {}).forest();
    }

    private LiveSession play(int count, ObjIntConsumer<LiveSession> afterEach) {
        LiveSession live = start.get();
        Events events = trace.events(session);
        for (int i = 0; i < count; i++) {
            Progress.checkInterrupt();
            int receiver = events.next();
            live.toggle(receiver);
            afterEach.accept(live, receiver);
        }
        return live;
    }

    /** One row per event, with the costs after it and, under limits, whether it was a blocked join. */
    @Override
    public Table table() {
        IntColumn members = IntColumn.create("members");
        DoubleColumn treeCost = DoubleColumn.create("tree cost");
        DoubleColumn transitionCost = DoubleColumn.create("transition cost");
        IntColumn switched = IntColumn.create("switched");
        BooleanColumn blocked = BooleanColumn.create("blocked");
        play(size(), (live, receiver) -> {
            blocked.append(live.isBlocked(receiver));
            members.append(live.members());
            treeCost.append(live.treeCost());
            transitionCost.append(live.transitionCost());
            switched.append(live.switched());
        });
        Table table = trace.table().addColumns(members, treeCost, transitionCost, switched);
        return session.hasLimits() ? table.addColumns(blocked) : table;
    }

    @Override
    public String toString() {
        return "What " + strategy + " does in " + Text.count(size(), "event");
    }
}
