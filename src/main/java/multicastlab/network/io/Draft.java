package multicastlab.network.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.Position;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/** What a file says about a network, before its nodes are named and its costs chosen. Every reader fills one. */
final class Draft {
    record Node(String id, String label, @Nullable Position position) {}

    record Edge(int line, String source, String target, Map<String, String> attributes) {}

    private final Origin origin;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<String> notices;
    private boolean geographic;
    private long values;

    Draft(Origin origin, List<String> notices) {
        this.origin = origin;
        this.notices = new ArrayList<>(notices);
    }

    /** Declares a node. Its label may be empty. */
    void node(int line, String id, String label, @Nullable Position position) {
        if (id.isBlank()) {
            throw origin.error(line, "A node has no id. Give it one.");
        }
        if (nodes.putIfAbsent(id, new Node(id, label, position)) != null) {
            throw origin.error(line, "Two nodes have the id " + Origin.quote(id) + ". Give each its own.");
        }
        Limit.NODES.check(nodes.size(), origin, line);
    }

    /** Declares a node unless it is known, for formats that list only links. */
    void mention(int line, String id) {
        if (!nodes.containsKey(id)) {
            node(line, id, "", null);
        }
    }

    void edge(int line, String source, String target, Map<String, String> attributes) {
        Progress.checkInterrupt();
        edges.add(new Edge(line, source, target, Map.copyOf(attributes)));
        Limit.ROWS.check(edges.size(), origin, line);
        values += attributes.size();
        Limit.ITEMS.check(values, origin, line);
    }

    /** A link whose other fields are its attributes. */
    void edge(Element link, String source, String target) {
        Map<String, String> attributes = link.fields();
        attributes.keySet().removeAll(List.of("source", "target"));
        edge(link.line(), source, target, attributes);
    }

    void dropAttribute(String name) {
        edges.replaceAll(edge -> {
            Map<String, String> others = new HashMap<>(edge.attributes());
            others.remove(name);
            return new Edge(edge.line(), edge.source(), edge.target(), Map.copyOf(others));
        });
    }

    void notice(String sentence) {
        notices.add(sentence);
    }

    void noticeDirected() {
        notice("The links have directions, which were dropped: each can be used both ways.");
    }

    /** Catches a file that was cut short, in formats that announce their size. */
    void expect(long announced, int found, String noun) {
        if (announced != found) {
            throw origin.error("The file announces " + Text.count(announced, noun) + " but has " + found
                    + ". It may be cut short; otherwise correct the count.");
        }
    }

    void geographic(boolean value) {
        geographic = value;
    }

    boolean isGeographic() {
        return geographic;
    }

    Origin origin() {
        return origin;
    }

    Map<String, Node> nodes() {
        return nodes;
    }

    List<Edge> edges() {
        return edges;
    }

    Network toNetwork(ReadOptions options) {
        for (Edge edge : edges) {
            for (String end : List.of(edge.source(), edge.target())) {
                if (!nodes.containsKey(end)) {
                    throw origin.error(
                            edge.line(),
                            end.isEmpty()
                                    ? "A link lacks its source or target. Give it both."
                                    : "A link ends at " + Origin.quote(end)
                                            + ", which is not among the nodes. Add that node.");
                }
            }
        }
        Map<String, String> names = NodeNames.of(this);
        Map<String, Position> positions = Geography.positions(this, names, options.estimatesPositions());
        LinkValues values = new LinkValues(this, names, positions, options);
        NetworkBuilder builder = Network.builder().geographic(geographic);
        names.values().forEach(builder::node);
        positions.forEach((id, position) -> builder.position(names.getOrDefault(id, id), position.x(), position.y()));
        edges.forEach(edge -> builder.link(values.link(edge)));
        notices.forEach(builder::notice);
        Network network = builder.build();
        List<String> oddities = Oddities.of(network);
        oddities.forEach(builder::notice);
        return oddities.isEmpty() ? network : builder.build();
    }
}
