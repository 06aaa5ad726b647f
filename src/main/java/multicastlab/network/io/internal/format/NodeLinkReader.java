package multicastlab.network.io.internal.format;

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
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.text.SourceText;

/** Node-link JSON, as NetworkX, TopoHub and D3 write it. */
final class NodeLinkReader {
    /** Python writes NaN and Infinity, and people leave comments and trailing commas. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    private NodeLinkReader() {}

    static NetworkDraft read(SourceText source) {
        List<NestedPart> documents = parse(source).children();
        if (documents.size() != 1) {
            throw source.error(0, "There are " + documents.size() + " JSON values. A network is exactly one.");
        }
        NestedPart root = documents.get(0);
        List<NestedPart> lists = root.children().stream()
                .filter(child -> child.name().equals("links") || child.name().equals("edges"))
                .toList();
        if (root.all("nodes").size() != 1 || lists.size() != 1) {
            throw source.error(
                    0,
                    "Node-link JSON is an object with one array \"nodes\", and one named \"links\""
                            + " or \"edges\". NetworkX's node_link_data writes it.");
        }
        NetworkDraft draft = new NetworkDraft(source);
        NodeRecords nodes = new NodeRecords(draft);
        List<NestedPart> listed = root.all("nodes").get(0).children();
        // D3's nodes have no ids, and its links give their places in the array.
        boolean byPlace = listed.stream()
                .noneMatch(node -> node.first("id").isPresent() || !node.text().isEmpty());
        for (int place = 0; place < listed.size(); place++) {
            NestedPart node = listed.get(place);
            Map<String, String> fields = node.fields();
            node.first("pos").ifPresent(pos -> NodeRecords.addPair(fields, pos.children()));
            nodes.add(node.line(), byPlace ? Integer.toString(place) : node.text() + id(node, "id"), fields);
        }
        nodes.finish(root.first("graph").map(NestedPart::fields).orElse(Map.of()));
        for (NestedPart link : lists.get(0).children()) {
            link.addAsLink(draft, id(link, "source"), id(link, "target"));
        }
        if (root.text("directed").equals("true")) {
            draft.noticeDirected();
        }
        return draft;
    }

    /** NetworkX writes a node that is a tuple as an array. */
    private static String id(NestedPart owner, String field) {
        return owner.first(field)
                .map(id -> id.children().isEmpty()
                        ? id.text()
                        : id.children().stream().map(NestedPart::text).collect(Collectors.joining(", ", "(", ")")))
                .orElse("");
    }

    private static NestedPart parse(SourceText source) {
        NestedPart.Builder tree = new NestedPart.Builder(source.origin());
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
            throw source.error(
                    e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
                    "This is not valid JSON. "
                            + e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for ).*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tree.finish();
    }
}
