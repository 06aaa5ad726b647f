package multicastlab.network.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Node-link JSON, as NetworkX, TopoHub and D3 write it. */
final class NodeLinkReader {
    /** Python writes NaN and Infinity, and people leave comments and trailing commas. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    private NodeLinkReader() {}

    static Draft read(SourceText source) {
        List<Element> documents = parse(source).children();
        if (documents.size() != 1) {
            throw source.origin().error("There are " + documents.size() + " JSON values. A network is exactly one.");
        }
        Element root = documents.get(0);
        List<Element> lists = root.children().stream()
                .filter(child -> child.name().equals("links") || child.name().equals("edges"))
                .toList();
        if (root.all("nodes").size() != 1 || lists.size() != 1) {
            throw source.origin()
                    .error("Node-link JSON is an object with one array \"nodes\", and one named \"links\""
                            + " or \"edges\". NetworkX's node_link_data writes it.");
        }
        Draft draft = new Draft(source.origin(), source.notices());
        NodeRecords nodes = new NodeRecords(draft);
        List<Element> listed = root.all("nodes").get(0).children();
        // D3's nodes have no ids, and its links give their places in the array.
        boolean byPlace = listed.stream()
                .noneMatch(node -> node.first("id").isPresent() || !node.text().isEmpty());
        for (int place = 0; place < listed.size(); place++) {
            Element node = listed.get(place);
            Map<String, String> fields = node.fields();
            node.first("pos")
                    .map(Element::children)
                    .filter(pair -> pair.size() == 2)
                    .ifPresent(pair -> fields.putAll(Map.of(
                            "pos.x", pair.get(0).text(), "pos.y", pair.get(1).text())));
            nodes.add(node.line(), byPlace ? Integer.toString(place) : node.text() + id(node, "id"), fields);
        }
        nodes.finish(root.first("graph").map(Element::fields).orElse(Map.of()));
        for (Element link : lists.get(0).children()) {
            draft.edge(link, id(link, "source"), id(link, "target"));
        }
        if (root.text("directed").equals("true")) {
            draft.noticeDirected();
        }
        return draft;
    }

    /** NetworkX writes a node that is a tuple as an array. */
    private static String id(Element owner, String field) {
        return owner.first(field)
                .map(id -> id.children().isEmpty()
                        ? id.text()
                        : id.children().stream().map(Element::text).collect(Collectors.joining(", ", "(", ")")))
                .orElse("");
    }

    private static Element parse(SourceText source) {
        Element.Builder tree = new Element.Builder(source.origin());
        try (JsonParser json = JSON.createParser(source.text())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                int line = json.currentTokenLocation().getLineNr();
                String name = Objects.requireNonNullElse(json.currentName(), "");
                if (token.isStructStart()) {
                    tree.open(name, line);
                } else if (token.isStructEnd()) {
                    tree.close("");
                } else if (token.isScalarValue()) {
                    tree.leaf(name, line, token == JsonToken.VALUE_NULL ? "" : json.getText());
                }
            }
        } catch (JsonProcessingException e) {
            throw source.origin()
                    .error(
                            e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
                            "This is not valid JSON. "
                                    + e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for ).*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tree.finish();
    }
}
