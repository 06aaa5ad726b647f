package multicastlab.network.io;

import java.util.Map;

/** The {@code .alt} files of GT-ITM's sgb2alt. A link has a length, and a routing weight in the column "a". */
final class GtItmReader {
    private GtItmReader() {}

    static Draft read(SourceText source) {
        Words words = new Words(source);
        Draft draft = new Draft(source.origin(), source.notices());
        if (!words.next() || !words.startsWith("GRAPH") || !words.next()) {
            throw words.error("A GT-ITM file starts with a line GRAPH, and then the counts of nodes and links.");
        }
        long nodes = words.count(0);
        long arcs = words.count(1);
        if (!words.next() || !words.startsWith("VERTICES")) {
            throw words.error("The line VERTICES should be here.");
        }
        while (words.next() && !words.startsWith("EDGES")) {
            draft.node(words.line(), words.id(0), words.get(1), words.size() >= 4 ? words.position(2) : null);
        }
        while (words.next()) {
            draft.edge(
                    words.line(),
                    words.id(0),
                    words.id(1),
                    words.size() > 3
                            ? Map.of("length", words.get(2), "a", words.get(3))
                            : Map.of("length", words.get(2)));
        }
        draft.expect(nodes, draft.nodes().size(), "node");
        // The header counts each link once per direction.
        draft.expect(arcs / 2, draft.edges().size(), "link");
        return draft;
    }
}
