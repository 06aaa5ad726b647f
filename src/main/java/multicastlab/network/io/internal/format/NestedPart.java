package multicastlab.network.io.internal.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.fault.Limit;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.progress.Progress;

/** A part of a nested file, be it XML, GML or JSON, with the line where it starts. */
record NestedPart(String name, int line, String text, List<NestedPart> children) {
    List<NestedPart> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The parts of one name in the children of another, such as each "node" in "nodes". */
    Stream<NestedPart> inside(String childName, String grandchildName) {
        return all(childName).stream().flatMap(child -> child.all(grandchildName).stream());
    }

    Optional<NestedPart> first(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).findFirst();
    }

    /** A child's text, which is empty if there is no such child. */
    String text(String childName) {
        return text(childName, "");
    }

    /** A child's text, or the given one if there is no such child. */
    String text(String childName, String otherwise) {
        return first(childName).map(NestedPart::text).orElse(otherwise);
    }

    /** The children that have text, by name. */
    Map<String, String> fields() {
        Map<String, String> fields = new HashMap<>();
        children.stream().filter(child -> !child.text.isBlank()).forEach(c -> fields.putIfAbsent(c.name, c.text));
        return fields;
    }

    /** The fields, with those that Cytoscape and Graphology keep in an inner object. */
    Map<String, String> flatFields() {
        Map<String, String> fields = fields();
        Stream.of("data", "attributes")
                .flatMap(inner -> first(inner).stream())
                .forEach(inner -> inner.fields().forEach(fields::putIfAbsent));
        return fields;
    }

    /** Adds this part as a link, whose other fields are its attributes. */
    void addAsLink(NetworkDraft draft, String source, String target) {
        Map<String, String> attributes = flatFields();
        attributes.keySet().removeAll(List.of("source", "target"));
        draft.edge(line, source, target, attributes);
    }

    /** Assembles elements without recursion, and within the limits. */
    static final class Builder {
        private record Open(String name, int line, List<NestedPart> children) {}

        private final Origin origin;
        private final Deque<Open> open = new ArrayDeque<>(List.of(new Open("", 0, new ArrayList<>())));
        /** The same few names recur throughout a file, so one copy of each saves much memory. */
        private final Map<String, String> names = new HashMap<>();

        private long count;

        Builder(Origin origin) {
            this.origin = origin;
        }

        void open(String name, int line) {
            Progress.checkInterrupt();
            Limit.DEPTH.check(open.size(), origin, line);
            Limit.ITEMS.check(++count, origin, line);
            open.push(new Open(names.computeIfAbsent(name, same -> same), line, new ArrayList<>()));
        }

        void close(String text) {
            Open done = open.pop();
            open.element().children().add(new NestedPart(done.name(), done.line(), text, List.copyOf(done.children())));
        }

        void leaf(String name, int line, String text) {
            open(name, line);
            close(text);
        }

        boolean isInside() {
            return open.size() > 1;
        }

        /** An unnamed element that holds the file's top level. */
        NestedPart finish() {
            if (isInside()) {
                throw origin.error(
                        open.element().line(),
                        Origin.quote(open.element().name())
                                + " opens here and never closes. The file may be cut short.");
            }
            return new NestedPart("", 0, "", List.copyOf(open.element().children()));
        }
    }
}
