package multicastlab.network;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Collects nodes and links into a {@link Network}. It uses the cheapest of parallel links and keeps the others as
 * spares. It drops self loops, and says both in the network's notices.
 */
public final class NetworkBuilder {
    private final Set<String> nodes = new HashSet<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Position> positions = new HashMap<>();
    private final List<String> notices = new ArrayList<>();
    private final Map<Metric, Unit> units = new EnumMap<>(Metric.class);
    private final Set<Metric> ownValues = EnumSet.noneOf(Metric.class);
    private String source = "";
    private boolean geographic;
    private int reportedSpares;

    NetworkBuilder() {}

    /** Adds a node, which is needed only for one without links. */
    public NetworkBuilder node(String name) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("A node's name is empty. Give every node a name.");
        }
        nodes.add(name);
        return this;
    }

    /** Adds a node with the place where it is drawn. */
    public NetworkBuilder position(String node, double x, double y) {
        Position position = new Position(x, y);
        node(node);
        positions.put(node, position);
        return this;
    }

    /** Says whether positions are longitudes and latitudes. */
    public NetworkBuilder geographic(boolean value) {
        geographic = value;
        return this;
    }

    /** Adds a link of this cost, and its ends if they are new. */
    public NetworkBuilder link(String one, String other, double cost) {
        return link(Link.of(one, other, cost));
    }

    /** Adds a link, and its ends if they are new. */
    public NetworkBuilder link(Link link) {
        Objects.requireNonNull(link, "A link is null.");
        node(link.from()).node(link.to());
        links.add(link);
        return this;
    }

    /** States the unit of the links' costs, or of the graft costs or delays that they have of their own. */
    public NetworkBuilder unit(Metric metric, Unit unit) {
        units.put(metric, unit);
        return this;
    }

    /** Says how many parallel links the notices tell of already. */
    void reportedSpares(int count) {
        reportedSpares = count;
    }

    void withoutUnit(Metric metric) {
        units.remove(metric);
    }

    void ownValues(Set<Metric> metrics) {
        ownValues.addAll(metrics);
    }

    /** Names the file that the network comes from, for {@link Network#source()}. */
    public NetworkBuilder source(String name) {
        source = Objects.requireNonNull(name, "The source is null.");
        return this;
    }

    /** Adds a sentence to {@link Network#notices()}. One from {@link Warnings#of} is a warning too. */
    public NetworkBuilder notice(String sentence) {
        notices.add(Objects.requireNonNull(sentence, "A notice is null."));
        return this;
    }

    /** The network of everything added so far. */
    public Network build() {
        List<Link> kept = new ArrayList<>();
        List<Link> parallel = new ArrayList<>();
        List<Link> loops = new ArrayList<>();
        for (Link link : links.stream().sorted().toList()) {
            if (link.from().equals(link.to())) {
                loops.add(link);
            } else if (!kept.isEmpty() && kept.get(kept.size() - 1).isParallelTo(link)) {
                parallel.add(link);
            } else {
                kept.add(link);
            }
        }
        List<String> allNotices = new ArrayList<>(notices);
        if (parallel.size() > reportedSpares) {
            allNotices.add("Merged " + Text.count(parallel.size(), "parallel link") + ": " + distinctEnds(parallel)
                    + ". The cheapest is in use, and the next takes over if it fails.");
        }
        if (!loops.isEmpty()) {
            allNotices.add("Dropped " + Text.count(loops.size(), "self loop") + ": " + distinctEnds(loops) + ".");
        }
        Set<Metric> own = EnumSet.copyOf(ownValues);
        Stream.of(Metric.values())
                .filter(metric -> !links.isEmpty() && links.stream().allMatch(link -> link.hasOwn(metric)))
                .forEach(own::add);
        Network.History history = new Network.History(source, List.copyOf(allNotices), own);
        return new Network(nodes.stream().sorted().toList(), kept, parallel, positions, geographic, units, history);
    }

    private static String distinctEnds(List<Link> some) {
        return Text.list(new LinkedHashSet<>(some.stream().map(Link::toString).toList()));
    }
}
