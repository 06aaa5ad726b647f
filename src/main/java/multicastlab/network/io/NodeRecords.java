package multicastlab.network.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import multicastlab.network.Position;
import org.jspecify.annotations.Nullable;

/** Nodes with free attributes, as GraphML, GML and JSON have them. Finds their labels and coordinates among those. */
final class NodeRecords {
    /** The attribute of a whole graph by which our own files say whether positions are degrees. */
    static final String GEOGRAPHIC = "geographic";

    private record Entry(
            int line,
            String id,
            String label,
            @Nullable Position degrees,
            @Nullable Position plane) {}

    private final Draft draft;
    private final List<Entry> entries = new ArrayList<>();
    private boolean unspecified;

    NodeRecords(Draft draft) {
        this.draft = draft;
    }

    /** A pair "pos" is given as "pos.x" and "pos.y". */
    void add(int line, String id, Map<String, String> attributes) {
        Map<String, String> values = new TreeMap<>();
        new TreeMap<>(attributes).forEach((name, value) -> values.put(name.toLowerCase(Locale.ROOT), value));
        Position degrees = position(first(values, "longitude", "lon", "lng", "long"), first(values, "latitude", "lat"));
        Position plane = position(first(values, "x", "pos.x"), first(values, "y", "pos.y"));
        unspecified |= values.containsKey("pos.x");
        entries.add(new Entry(line, id, first(values, "label", "name"), degrees, plane));
        Limit.NODES.check(entries.size(), draft.origin(), line);
    }

    /** Adds where a drawing program put the node, turned so that y points up. */
    static void addScreenPlace(Map<String, String> attributes, String x, String y) {
        attributes.putIfAbsent("x", x);
        Numeral.plain(y).ifPresent(down -> attributes.putIfAbsent("y", Double.toString(0 - down)));
    }

    /** Declares the nodes. All get the same kind of coordinates: degrees if any has them. */
    void finish(Map<String, String> graphAttributes) {
        boolean degrees = entries.stream().anyMatch(entry -> entry.degrees() != null);
        entries.forEach(e -> draft.node(e.line(), e.id(), e.label(), degrees ? e.degrees() : e.plane()));
        if (graphAttributes.containsKey(GEOGRAPHIC)) {
            draft.geographic(Boolean.parseBoolean(graphAttributes.get(GEOGRAPHIC)));
        } else if (degrees) {
            Geography.declareDegrees(draft);
        } else if (unspecified) {
            Geography.guessDegrees(draft);
        }
    }

    private static String first(Map<String, String> values, String... names) {
        return Stream.of(names)
                .map(name -> values.getOrDefault(name, ""))
                .filter(value -> !value.isBlank())
                .findFirst()
                .orElse("");
    }

    /** Coordinates such as "None" count as missing, which a notice reports. */
    static @Nullable Position position(String x, String y) {
        OptionalDouble across = Numeral.plain(x.strip());
        OptionalDouble up = Numeral.plain(y.strip());
        return across.isPresent() && up.isPresent() ? new Position(across.getAsDouble(), up.getAsDouble()) : null;
    }
}
