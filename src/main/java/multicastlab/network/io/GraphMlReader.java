package multicastlab.network.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** GraphML, as the Topology Zoo, NetworkX, Gephi and yEd write it. Nested graphs are flattened. */
final class GraphMlReader {
    private final Draft draft;
    private final NodeRecords nodes;
    private final Map<String, String> keyNames = new HashMap<>();
    private final Map<String, String> nodeDefaults = new HashMap<>();
    private final Map<String, String> edgeDefaults = new HashMap<>();
    private boolean directed;

    private GraphMlReader(Element root, Draft draft) {
        this.draft = draft;
        this.nodes = new NodeRecords(draft);
        Limit.ATTRIBUTES.check(root.all("key").size(), draft.origin(), root.line());
        for (Element key : root.all("key")) {
            String name = key.first("@attr.name").map(Element::text).orElse(key.text("@id"));
            keyNames.put(key.text("@id"), name);
            String domain = key.first("@for").map(Element::text).orElse("all");
            if (!key.text("default").isEmpty() && (domain.equals("node") || domain.equals("all"))) {
                nodeDefaults.put(name, key.text("default"));
            }
            if (!key.text("default").isEmpty() && (domain.equals("edge") || domain.equals("all"))) {
                edgeDefaults.put(name, key.text("default"));
            }
        }
    }

    static void read(Element root, Draft draft) {
        List<Element> graphs = root.all("graph");
        if (graphs.size() != 1) {
            throw draft.origin()
                    .error(
                            graphs.isEmpty() ? root.line() : graphs.get(1).line(),
                            "There are " + graphs.size() + " graphs in the file. It must have exactly one.");
        }
        GraphMlReader reader = new GraphMlReader(root, draft);
        reader.graph(graphs.get(0));
        reader.nodes.finish(reader.data(graphs.get(0), Map.of()));
        if (reader.directed) {
            draft.noticeDirected();
        }
    }

    private void graph(Element graph) {
        boolean directedByDefault = graph.text("@edgedefault").equals("directed");
        for (Element part : graph.children()) {
            if (part.name().equals("node")) {
                nodes.add(part.line(), part.text("@id"), data(part, nodeDefaults));
                part.all("graph").forEach(this::graph);
            } else if (part.name().equals("edge")) {
                draft.edge(part.line(), part.text("@source"), part.text("@target"), data(part, edgeDefaults));
                directed |= part.first("@directed")
                        .map(flag -> flag.text().equals("true"))
                        .orElse(directedByDefault);
            } else if (part.name().equals("hyperedge")) {
                throw draft.origin().error(part.line(), "A hyperedge is no link. Replace it by a node with links.");
            }
        }
    }

    private Map<String, String> data(Element owner, Map<String, String> defaults) {
        Map<String, String> values = new HashMap<>(defaults);
        for (Element data : owner.all("data")) {
            if (!data.text().isEmpty()) {
                values.put(keyNames.getOrDefault(data.text("@key"), data.text("@key")), data.text());
            }
            data.children().forEach(shape -> drawing(shape, values));
        }
        return values;
    }

    /** yEd keeps a node's label and place in its shape. Its y axis points down. */
    private static void drawing(Element shape, Map<String, String> values) {
        shape.first("NodeLabel").ifPresent(label -> values.putIfAbsent("label", label.text()));
        shape.first("Geometry").ifPresent(box -> NodeRecords.addScreenPlace(values, box.text("@x"), box.text("@y")));
    }
}
