package multicastlab.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import multicastlab.network.Text;
import multicastlab.network.io.Heading;
import multicastlab.network.io.TextRow;
import multicastlab.network.io.TextTable;
import multicastlab.progress.Progress;
import tech.tablesaw.api.Table;

/** Turns rows of time, receiver and event into a {@link Trace}. Rows with equal times keep their order. */
final class TraceReader {
    private static final Heading TIME = Heading.number("time", "t", "timestamp", "seconds");
    private static final Heading RECEIVER = Heading.text("receiver", "node", "client", "member");
    private static final Heading EVENT = Heading.text("event", "action", "type", "kind");

    private record Entry(double time, String receiver, boolean joins, TextRow row) {}

    private TraceReader() {}

    static Trace read(Path file) {
        return parse(TextTable.read(file, TIME, RECEIVER, EVENT));
    }

    static Trace read(String file) {
        return parse(TextTable.read(file, TIME, RECEIVER, EVENT));
    }

    static Trace from(Table table) {
        return parse(TextTable.from(table, TIME, RECEIVER, EVENT));
    }

    private static Trace parse(TextTable table) {
        List<Entry> given = table.rows().stream().map(TraceReader::entry).toList();
        if (given.isEmpty()) {
            throw table.error("There are no events. Give one row for each join and each leave.");
        }
        List<Entry> sorted =
                given.stream().sorted(Comparator.comparingDouble(Entry::time)).toList();
        List<String> notices = new ArrayList<>(table.notices());
        if (!sorted.equals(given)) {
            notices.add("Sorted the events by time.");
        }
        Set<String> present = new HashSet<>();
        for (Entry entry : sorted) {
            if (!(entry.joins ? present.add(entry.receiver) : present.remove(entry.receiver))) {
                String when = " at time " + Text.number(entry.time);
                throw entry.row.error(
                        entry.joins
                                ? entry.receiver + " joins" + when + " but is present. Add its leave before that."
                                : entry.receiver + " leaves" + when + " but is away. The session starts empty, so add"
                                        + " its join before that.");
            }
        }
        return new Trace(
                sorted.stream().mapToDouble(Entry::time).toArray(),
                sorted.stream().map(Entry::receiver).toList(),
                notices);
    }

    private static Entry entry(TextRow row) {
        Progress.checkInterrupt();
        boolean joins = switch (row.text(EVENT).toLowerCase(Locale.ROOT)) {
            case "join", "joins", "joined" -> true;
            case "leave", "leaves", "left" -> false;
            default -> throw row.error("The event is \"" + row.text(EVENT) + "\". Write join or leave.");
        };
        double time = row.number(TIME);
        if (!Double.isFinite(time)) {
            throw row.error("The time is " + Text.number(time) + ". Give a finite number.");
        }
        return new Entry(time, row.text(RECEIVER), joins, row);
    }
}
