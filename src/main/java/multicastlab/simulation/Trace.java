package multicastlab.simulation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.simulation.internal.events.Events;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A recorded sequence of joins and leaves, from an empty session on. Immutable. */
public final class Trace implements Tabular {
    private final double[] times;
    private final List<String> receivers;
    private final List<String> notices;

    Trace(double[] times, List<String> receivers, List<String> notices) {
        this.notices = List.copyOf(notices);
        this.times = times;
        this.receivers = List.copyOf(receivers);
    }

    /** One event per unit of time, from time 0: each name joins if it is away, and leaves if it is present. */
    public static Trace of(String... receivers) {
        Arrays.stream(receivers).forEach(name -> Objects.requireNonNull(name, "A receiver's name is null."));
        return new Trace(
                IntStream.range(0, receivers.length).asDoubleStream().toArray(), List.of(receivers), List.of());
    }

    /**
     * Reads a CSV file with the columns {@code time} (a number), {@code receiver} and {@code event} (join or leave).
     *
     * @throws IllegalArgumentException naming the line, if a receiver joins while present or leaves while away
     */
    public static Trace read(Path file) {
        return TraceReader.read(file);
    }

    /** Reads the file of this name, as {@link #read(Path)} does. */
    public static Trace read(String file) {
        return TraceReader.read(file);
    }

    /** Takes the same three columns from a table. */
    public static Trace from(Table table) {
        return TraceReader.from(table);
    }

    /** What was skipped, sorted or assumed in reading, one sentence each. */
    public List<String> notices() {
        return notices;
    }

    /** The number of events. */
    public int size() {
        return times.length;
    }

    /** The receivers that occur, in the order of their first joins. */
    public List<String> receivers() {
        return receivers.stream().distinct().toList();
    }

    /** An event in words, such as "r1 leaves". Events count from 1. */
    public String describe(int event) {
        if (event < 1 || event > size()) {
            throw new IllegalArgumentException("There is no event " + event + ". Give one from 1 to " + size() + ".");
        }
        String receiver = receivers.get(event - 1);
        return receiver
                + (Collections.frequency(receivers.subList(0, event), receiver) % 2 == 1 ? " joins" : " leaves");
    }

    /** Refuses a receiver that the session does not have. */
    void checkFits(Session session) {
        receivers.forEach(session::indexOf);
    }

    Events events(Session session) {
        return new Events() {
            private int done;

            @Override
            public int next() {
                time = times[done];
                waited = time - times[Math.max(0, done - 1)];
                return session.indexOf(receivers.get(done++));
            }
        };
    }

    /** One row per event, in the form that {@link #from} reads. */
    @Override
    public Table table() {
        Set<String> present = new HashSet<>();
        StringColumn kinds = StringColumn.create("event");
        for (String receiver : receivers) {
            boolean joins = present.add(receiver);
            if (!joins) {
                present.remove(receiver);
            }
            kinds.append(joins ? "join" : "leave");
        }
        return Table.create(
                "events",
                DoubleColumn.create("time", times.clone()),
                StringColumn.create("receiver", receivers),
                kinds);
    }

    @Override
    public String toString() {
        return "A trace of " + Text.count(size(), "event") + " by "
                + Text.count(receivers().size(), "receiver")
                + (notices.isEmpty() ? "" : ". " + String.join(" ", notices));
    }
}
