package multicastlab.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import multicastlab.network.Link;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The plans before and after a change: what it costs, and who moves or is cut off. */
public record Impact(Plan before, Plan after) implements Tabular {
    /** The receivers that were served, are still in the audience, and are served no longer. */
    public List<String> cutOff() {
        return common(after.unserved(), before.served());
    }

    /** The receivers that are served only after the change. */
    public List<String> gained() {
        return outside(after.served(), before.served());
    }

    /** The receivers that take another server. */
    public List<String> moved() {
        return common(after.served(), before.served()).stream()
                .filter(receiver -> !before.outcome(receiver).equals(after.outcome(receiver)))
                .toList();
    }

    /** Negative for a saving. Cutting receivers off saves too, so read it with {@link #cutOff()}. */
    public double costChange() {
        double change = after.cost() - before.cost();
        return Math.abs(change) <= 1e-12 * before.cost() ? 0 : change;
    }

    /** The links, as they were before, that are gone or have other values. */
    public List<Link> changedLinks() {
        return outside(before.network().links(), after.network().links());
    }

    public List<String> stoppedServers() {
        return outside(before.sites().servers(), after.sites().servers());
    }

    public List<String> addedServers() {
        return outside(after.sites().servers(), before.sites().servers());
    }

    /** What differs between the two cases, such as "link Lyon–Paris fails". */
    public String change() {
        List<String> parts = new ArrayList<>();
        stoppedServers().forEach(server -> parts.add("server " + server + " fails"));
        addedServers().forEach(server -> parts.add("new server at " + server));
        Map<List<String>, Link> replacements = new HashMap<>();
        List<Link> added = outside(after.network().links(), before.network().links());
        added.forEach(link -> replacements.put(List.of(link.from(), link.to()), link));
        for (Link link : changedLinks()) {
            Link now = replacements.remove(List.of(link.from(), link.to()));
            parts.add("link " + link + (now == null ? " fails" : " costs " + Text.number(now.cost())));
        }
        added.stream().filter(replacements::containsValue).forEach(link -> parts.add("new link " + link));
        if (!before.sites().receivers().equals(after.sites().receivers())) {
            parts.add("another audience");
        }
        if (!before.sites().delayBounds().equals(after.sites().delayBounds()) || capacityChanged()) {
            parts.add(
                    before.sites().capacities().isEmpty()
                                    && before.sites().delayBounds().isEmpty()
                            ? "with limits"
                            : "other limits");
        }
        return parts.isEmpty() ? "no change" : Text.list(parts);
    }

    private boolean capacityChanged() {
        Map<String, Integer> kept = new HashMap<>(before.sites().capacities());
        stoppedServers().forEach(kept::remove);
        return !kept.equals(after.sites().capacities());
    }

    private static <T> List<T> common(List<T> some, List<T> others) {
        Set<T> known = new HashSet<>(others);
        return some.stream().filter(known::contains).toList();
    }

    private static <T> List<T> outside(List<T> some, List<T> others) {
        Set<T> known = new HashSet<>(others);
        return some.stream().filter(item -> !known.contains(item)).toList();
    }

    /** One row per receiver whose service changes: those cut off, those gained, those moved, then those rerouted. */
    @Override
    public Table table() {
        List<String> stayed = common(after.sites().receivers(), before.sites().receivers());
        List<String> rerouted = stayed.stream()
                .filter(r -> !before.path(r).equals(after.path(r)))
                .toList();
        List<String> receivers = Stream.of(cutOff(), common(gained(), stayed), moved(), rerouted)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return Table.create(
                "impact",
                StringColumn.create("receiver", receivers),
                StringColumn.create("server before", receivers.stream().map(before::outcome)),
                StringColumn.create("server after", receivers.stream().map(after::outcome)),
                DoubleColumn.create("delay before", receivers.stream().mapToDouble(before::delay)),
                DoubleColumn.create("delay after", receivers.stream().mapToDouble(after::delay)));
    }

    @Override
    public String toString() {
        String change = change();
        return Character.toUpperCase(change.charAt(0)) + change.substring(1) + ": "
                + (cutOff().isEmpty() ? "" : cutOff().size() + " cut off, ")
                + (gained().isEmpty() ? "" : gained().size() + " more served, ")
                + moved().size() + " moved, cost " + Text.number(before.cost()) + " → " + Text.number(after.cost());
    }
}
