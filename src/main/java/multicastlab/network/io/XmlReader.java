package multicastlab.network.io;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML and passes it to the reader for its root. It fetches nothing and expands no declared entity. */
final class XmlReader {
    private XmlReader() {}

    static Draft read(SourceText source) {
        Element root = parse(source).children().get(0);
        Draft draft = new Draft(source.origin(), source.notices());
        switch (root.name()) {
            case "graphml" -> GraphMlReader.read(root, draft);
            case "network" -> SndLibReader.readXml(root, draft);
            default ->
                throw source.origin()
                        .error(
                                root.line(),
                                "This XML starts with " + Origin.quote(root.name())
                                        + ", so it is neither GraphML nor an SNDlib network. Export it as GraphML.");
        }
        return draft;
    }

    /** An XML attribute becomes a child whose name starts with '@'. */
    private static Element parse(SourceText source) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        String text = source.text().stripLeading();
        int skipped = SourceText.lineAt(source.text(), source.text().length() - text.length()) - 1;
        refuseDeclarations(source);
        Element.Builder tree = new Element.Builder(source.origin());
        Deque<StringBuilder> texts = new ArrayDeque<>();
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    int line = skipped + xml.getLocation().getLineNumber();
                    tree.open(xml.getLocalName(), line);
                    texts.push(new StringBuilder());
                    for (int i = 0; i < xml.getAttributeCount(); i++) {
                        tree.leaf("@" + xml.getAttributeLocalName(i), line, xml.getAttributeValue(i));
                    }
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    tree.close(texts.pop().toString().strip());
                } else if (xml.isCharacters() && !texts.isEmpty()) {
                    texts.element().append(xml.getText());
                }
            }
        } catch (XMLStreamException e) {
            throw source.origin()
                    .error(
                            e.getLocation() == null
                                    ? 0
                                    : skipped + e.getLocation().getLineNumber(),
                            "This is not well-formed XML. "
                                    + String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", ""));
        }
        return tree.finish();
    }

    /** With DTDs off, the parser would turn a declared entity in an attribute into nothing without a word. */
    private static void refuseDeclarations(SourceText source) {
        String text = source.text();
        int start = text.indexOf("<!DOCTYPE");
        int end = text.indexOf('>', start);
        if (start >= 0 && text.substring(start, end < 0 ? text.length() : end).contains("[")) {
            throw source.origin()
                    .error(
                            SourceText.lineAt(text, start),
                            "The DOCTYPE has declarations, such as entities, which are never resolved."
                                    + " Remove it, and write their text in place.");
        }
    }
}
