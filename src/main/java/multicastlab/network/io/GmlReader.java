package multicastlab.network.io;

import java.util.List;
import java.util.Map;

/** GML, as the Topology Zoo, TopoHub and NetworkX write it. Parallel links need no "multigraph" flag. */
final class GmlReader {
    private GmlReader() {}

    static Draft read(SourceText source) {
        List<Element> graphs = new GmlParser(source).parse().all("graph");
        if (graphs.size() != 1) {
            throw source.origin()
                    .error("There are " + graphs.size() + " lists \"graph [ … ]\". GML needs exactly one.");
        }
        Element graph = graphs.get(0);
        Draft draft = new Draft(source.origin(), source.notices());
        NodeRecords nodes = new NodeRecords(draft);
        for (Element node : graph.all("node")) {
            Map<String, String> fields = node.fields();
            node.first("graphics").ifPresent(box -> NodeRecords.addScreenPlace(fields, box.text("x"), box.text("y")));
            List<Element> pos = node.all("pos");
            if (pos.size() == 2) { // NetworkX writes a pair by repeating the key.
                fields.putAll(
                        Map.of("pos.x", pos.get(0).text(), "pos.y", pos.get(1).text()));
            }
            nodes.add(node.line(), node.text("id"), fields);
        }
        nodes.finish(Map.of());
        graph.all("edge").forEach(edge -> draft.edge(edge, edge.text("source"), edge.text("target")));
        if (graph.text("directed").equals("1")) {
            draft.noticeDirected();
        }
        return draft;
    }
}
