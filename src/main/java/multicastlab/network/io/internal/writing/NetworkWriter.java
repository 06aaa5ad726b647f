package multicastlab.network.io.internal.writing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.network.Unit;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.fault.Origin;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A network as text. A graft cost or delay that follows the cost is left out, so it still follows when read back. */
public final class NetworkWriter {
    private static final List<String> LINK_VALUES = List.of("cost", "graft_cost", "delay");

    private NetworkWriter() {}

    public static Path write(Network network, Path file) {
        return Output.write(text(network, file), file);
    }

    private static String text(Network network, Path file) {
        return switch (Output.ending(file)) {
            case "graphml" -> graphMl(network);
            case "json" -> nodeLink(network);
            case "csv" -> CsvWriter.text(linkList(network), ',');
            case "tsv" -> CsvWriter.text(linkList(network), '\t');
            default ->
                throw new IllegalArgumentException("The name " + file + " does not say which format to write."
                        + " End it in .graphml, .json, .csv or .tsv.");
        };
    }

    private static List<Link> allLinks(Network network) {
        return Stream.concat(network.links().stream(), network.spareLinks().stream())
                .sorted()
                .toList();
    }

    private static Table linkList(Network network) {
        if (network.linkCount() == 0) {
            throw new IllegalArgumentException("A link list cannot hold a network with no links. Use GraphML or JSON.");
        }
        // A link to a node called Total goes first, since in the last row it could pass for one.
        List<Link> links = allLinks(network).stream()
                .sorted(Comparator.comparing(
                        link -> !CellText.readsAsTotal(link.from()) && !CellText.readsAsTotal(link.to())))
                .toList();
        Table table = Table.create(
                StringColumn.create("from", links.stream().map(Link::from)),
                StringColumn.create("to", links.stream().map(Link::to)));
        for (String name : LINK_VALUES) {
            DoubleColumn column = DoubleColumn.create(
                    name, links.stream().mapToDouble(link -> values(link).getOrDefault(name, Double.NaN)));
            if (column.countMissing() < column.size()) {
                table.addColumns(Optional.ofNullable(units(network).get(name + NetworkDraft.UNIT))
                        .map(unit -> unit.label(column))
                        .orElse(column));
            }
        }
        return table;
    }

    private static String nodeLink(Network network) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("directed", false)
                .put("multigraph", !network.spareLinks().isEmpty());
        ObjectNode graph = root.putObject("graph").put(NetworkDraft.GEOGRAPHIC, network.isGeographic());
        units(network).forEach((name, unit) -> graph.put(name, unit.toString()));
        ArrayNode nodes = root.putArray("nodes");
        for (String node : network.nodes()) {
            place(network, node).forEach(nodes.addObject().put("id", node)::put);
        }
        ArrayNode edges = root.putArray("edges");
        for (Link link : allLinks(network)) {
            values(link).forEach(edges.addObject().put("source", link.from()).put("target", link.to())::put);
        }
        return root.toPrettyString().replace("\r\n", "\n") + "\n";
    }

    private static String graphMl(Network network) {
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                """);
        xml.append(key(NetworkDraft.GEOGRAPHIC, "graph", "boolean"));
        units(network).keySet().forEach(name -> xml.append(key(name, "graph", "string")));
        axes(network).forEach(axis -> xml.append(key(axis, "node", "double")));
        LINK_VALUES.forEach(value -> xml.append(key(value, "edge", "double")));
        xml.append("  <graph edgedefault=\"undirected\">\n    ")
                .append(data(Map.of(NetworkDraft.GEOGRAPHIC, network.isGeographic())))
                .append(data(units(network)))
                .append('\n');
        for (String node : network.nodes()) {
            xml.append(Text.format("    <node id=\"%s\">%s</node>\n", escaped(node), data(place(network, node))));
        }
        for (Link link : allLinks(network)) {
            xml.append(Text.format(
                    "    <edge source=\"%s\" target=\"%s\">%s</edge>\n",
                    escaped(link.from()), escaped(link.to()), data(values(link))));
        }
        return xml.append("  </graph>\n</graphml>\n").toString();
    }

    private static String key(String name, String domain, String type) {
        return Text.format("  <key id=\"%s\" for=\"%s\" attr.name=\"%1$s\" attr.type=\"%s\"/>\n", name, domain, type);
    }

    private static String data(Map<String, ?> values) {
        StringBuilder xml = new StringBuilder();
        values.forEach((key, value) -> xml.append("<data key=\"" + key + "\">" + value + "</data>"));
        return xml.toString();
    }

    /** The JDK's XML writer leaves tabs and line breaks in attributes bare, and a parser then makes spaces of them. */
    private static String escaped(String name) {
        StringBuilder xml = new StringBuilder();
        name.codePoints().forEach(c -> {
            if ((c < ' ' && "\t\n\r".indexOf(c) < 0) || c == 0xfffe || c == 0xffff) {
                throw new IllegalArgumentException("The name " + Origin.quote(name)
                        + " has a control character, which XML cannot hold. Write JSON instead.");
            }
            xml.append("<>&\"\t\n\r".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
        });
        return xml.toString();
    }

    /** The units that are stated, by the names of their attributes. */
    private static Map<String, Unit> units(Network network) {
        Map<String, Unit> units = new LinkedHashMap<>();
        for (Metric metric : Metric.values()) {
            network.unit(metric)
                    .ifPresent(unit -> units.put(metric.name().toLowerCase(Locale.ROOT) + NetworkDraft.UNIT, unit));
        }
        return units;
    }

    private static List<String> axes(Network network) {
        return network.isGeographic() ? List.of("longitude", "latitude") : List.of("x", "y");
    }

    private static Map<String, Double> place(Network network, String node) {
        Map<String, Double> place = new LinkedHashMap<>();
        network.position(node).ifPresent(position -> {
            place.put(axes(network).get(0), position.x());
            place.put(axes(network).get(1), position.y());
        });
        return place;
    }

    private static Map<String, Double> values(Link link) {
        Map<String, Double> values = new LinkedHashMap<>(Map.of("cost", link.cost()));
        if (link.hasOwnGraftCost()) {
            values.put("graft_cost", link.graftCost());
        }
        if (link.hasOwnDelay()) {
            values.put("delay", link.delay());
        }
        return values;
    }
}
