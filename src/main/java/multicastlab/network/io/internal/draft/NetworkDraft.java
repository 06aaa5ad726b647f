package multicastlab.network.io.internal.draft;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.Position;
import multicastlab.network.Text;
import multicastlab.network.io.internal.fault.Limit;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.text.SourceText;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/** What a file says about a network, before its nodes are named and its costs chosen. Every reader fills one. */
public final class NetworkDraft {
    /** The attribute of a whole graph by which our own files say whether positions are degrees. */
    public static final String GEOGRAPHIC = "geographic";

    /** A node as the file has it. */
    public record Node(String id, String label, @Nullable Position position) {}

    /** A link between two ids. */
    public record Edge(int line, String source, String target, Map<String, String> attributes) {}

    private final Origin origin;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<String> notices;
    private final Set<String> terminals = new LinkedHashSet<>();
    private boolean geographic;
    private long values;

    public NetworkDraft(Origin origin, List<String> notices) {
        this.origin = origin;
        this.notices = new ArrayList<>(notices);
    }

    public NetworkDraft(SourceText source) {
        this(source.origin(), source.notices());
    }

    /** Declares a node. Its label may be empty. */
    public void node(int line, String id, String label, @Nullable Position position) {
        if (id.isBlank()) {
            throw origin.error(line, "A node has no id. Give it one.");
        }
        if (nodes.putIfAbsent(id, new Node(id, label, position)) != null) {
            throw origin.error(line, "Two nodes have the id " + Origin.quote(id) + ". Give each its own.");
        }
        Limit.NODES.check(nodes.size(), origin, line);
    }

    /** Declares a node unless it is known, for formats that list only links. */
    public void mention(int line, String id) {
        if (!nodes.containsKey(id)) {
            node(line, id, "", null);
        }
    }

    public void edge(int line, String source, String target, Map<String, String> attributes) {
        Progress.checkInterrupt();
        edges.add(new Edge(line, source, target, Map.copyOf(attributes)));
        Limit.ROWS.check(edges.size(), origin, line);
        values += attributes.size();
        Limit.ITEMS.check(values, origin, line);
    }

    /** Adds a link with its ends, for formats that list only links. */
    public void link(int line, String source, String target, Map<String, String> attributes) {
        mention(line, source);
        mention(line, target);
        edge(line, source, target, attributes);
    }

    public void dropAttribute(String name) {
        edges.replaceAll(
                e -> new Edge(e.line, e.source, e.target, Maps.filterKeys(e.attributes, k -> !k.equals(name))));
    }

    public void notice(String sentence) {
        notices.add(sentence);
    }

    /** A notice that counts and lists some nodes between two phrases, unless there are none. */
    void noticeNodes(String before, Collection<String> names, String after) {
        if (!names.isEmpty()) {
            notice(before + Text.count(names.size(), "node") + after + ": "
                    + Text.list(names.stream().sorted().toList()) + ".");
        }
    }

    public void noticeDirected() {
        notice("The links have directions, which were dropped: each can be used both ways.");
    }

    /** Catches a file that was cut short, in formats that announce their size. */
    public void expect(long announced, int found, String noun) {
        if (announced != found) {
            throw origin.error("The file announces " + Text.count(announced, noun) + " but has " + found
                    + ". It may be cut short; otherwise correct the count.");
        }
    }

    public void geographic(boolean value) {
        geographic = value;
    }

    boolean isGeographic() {
        return geographic;
    }

    /** Takes coordinates that a file calls degrees as such, unless some are off the globe. */
    public void declareDegrees() {
        geographic = Geography.areOnGlobe(givenPositions());
        if (!geographic) {
            notice("Some coordinates are outside the range of degrees, so all were taken as points on a plane.");
        }
    }

    /** For formats that do not say what their coordinates are. */
    public void guessDegrees() {
        geographic = Geography.lookLikeDegrees(givenPositions());
        if (geographic) {
            notice("Took the coordinates as longitude and latitude, judging by their range.");
        }
    }

    private List<Position> givenPositions() {
        return nodes.values().stream()
                .map(Node::position)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The ids that a Steiner problem must connect, in order. Its reader adds them here. */
    public Set<String> terminals() {
        return terminals;
    }

    public Origin.Fault error(String cause) {
        return origin.error(cause);
    }

    public Origin.Fault error(int line, String cause) {
        return origin.error(line, cause);
    }

    public Origin origin() {
        return origin;
    }

    public Map<String, Node> nodes() {
        return nodes;
    }

    public List<Edge> edges() {
        return edges;
    }

    public Network toNetwork(LinkChoices choices) {
        edges.forEach(edge -> List.of(edge.source(), edge.target()).forEach(end -> checkKnown(end, edge.line())));
        Map<String, String> names = NodeNames.of(this);
        Map<String, Position> positions = Geography.positions(this, names, choices.estimatesPositions());
        LinkValues values = new LinkValues(this, names, positions, choices);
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

    private void checkKnown(String end, int line) {
        if (!nodes.containsKey(end)) {
            String unknown = "A link ends at " + Origin.quote(end) + ", which is not among the nodes. Add that node.";
            throw error(line, end.isEmpty() ? "A link lacks its source or target. Give it both." : unknown);
        }
    }
}
