package multicastlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.network.io.Sites;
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

    /** The change in cost, negative for a saving. Cutting receivers off saves too, so see {@link #cutOff()}. */
    public double costChange() {
        double change = after.cost() - before.cost();
        return Math.abs(change) <= 1e-12 * before.cost() ? 0 : change;
    }

    /** The links, as they were before, that are gone or have other values. */
    public List<Link> changedLinks() {
        return before.network().links().stream()
                .filter(link -> !fateOf(link).isEmpty())
                .toList();
    }

    /** The servers that run only before the change. */
    public List<String> stoppedServers() {
        return outside(before.sites().servers(), after.sites().servers());
    }

    /** The servers that run only after the change. */
    public List<String> addedServers() {
        return outside(after.sites().servers(), before.sites().servers());
    }

    /** What differs between the two cases, such as "link Lyon–Paris fails". */
    public String change() {
        List<String> parts = new ArrayList<>();
        stoppedServers().forEach(server -> parts.add("server " + server + " fails"));
        addedServers().forEach(server -> parts.add("new server at " + server));
        changedLinks().forEach(link -> parts.add("link " + link + " " + fateOf(link)));
        after.network().links().stream()
                .filter(link -> !linksEndsOf(before.network(), link))
                .forEach(link -> parts.add("new link " + link));
        Sites was = before.sites();
        Sites now = after.sites();
        if (!Set.copyOf(was.receivers()).equals(Set.copyOf(now.receivers()))) {
            parts.add("another audience");
        }
        // Only the sites of both cases count, since a limit comes and goes with its site.
        if (differ(common(was.servers(), now.servers()), was.capacities(), now.capacities())
                || differ(common(was.receivers(), now.receivers()), was.delayBounds(), now.delayBounds())) {
            parts.add(was.capacities().isEmpty() && was.delayBounds().isEmpty() ? "with limits" : "other limits");
        }
        return parts.isEmpty() ? "no change" : Text.list(parts);
    }

    private static boolean linksEndsOf(Network network, Link link) {
        IndexedGraph graph = network.indexed();
        return network.hasNode(link.from())
                && network.hasNode(link.to())
                && graph.linkBetween(graph.node(link.from()), graph.node(link.to())) >= 0;
    }

    /** What became of a link, in words; empty if nothing did. A value that just follows the cost goes unsaid. */
    private String fateOf(Link was) {
        if (!linksEndsOf(after.network(), was)) {
            return "fails";
        }
        Link now = after.network().link(was.from(), was.to());
        List<String> words = new ArrayList<>();
        if (was.cost() != now.cost()) {
            words.add("costs " + Text.number(now.cost()));
        }
        if (was.delay() != now.delay() && (was.hasOwnDelay() || now.hasOwnDelay())) {
            words.add("has a delay of " + Text.number(now.delay()));
        }
        if (was.graftCost() != now.graftCost() && (was.hasOwnGraftCost() || now.hasOwnGraftCost())) {
            words.add("has a graft cost of " + Text.number(now.graftCost()));
        }
        return String.join(" and ", words);
    }

    private static boolean differ(List<String> names, Map<String, ?> some, Map<String, ?> others) {
        return names.stream().anyMatch(name -> !Objects.equals(some.get(name), others.get(name)));
    }

    private static <T> List<T> common(List<T> some, List<T> others) {
        return some.stream().filter(Set.copyOf(others)::contains).toList();
    }

    private static <T> List<T> outside(List<T> some, List<T> others) {
        return some.stream().filter(Predicate.not(Set.copyOf(others)::contains)).toList();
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
                before.network()
                        .column("delay before", Metric.DELAY, receivers.stream().mapToDouble(before::delay)),
                after.network()
                        .column("delay after", Metric.DELAY, receivers.stream().mapToDouble(after::delay)));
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
