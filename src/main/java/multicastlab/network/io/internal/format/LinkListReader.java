package multicastlab.network.io.internal.format;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.network.Metric;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.draft.LinkChoices;
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.table.ParsedTable;
import multicastlab.network.io.internal.table.WantedColumn;

/** A table with one row per link: CSV, TSV, a list separated by spaces, or a Tablesaw table. */
final class LinkListReader {
    private static final WantedColumn FROM = WantedColumn.text("from, source, src, from node, source node, node1,"
            + " node a, site a, a end, origin, start, tail, u, von, quelle, origen");
    private static final WantedColumn TO = WantedColumn.text("to, target, dst, dest, destination, to node,"
            + " target node, destination node, node2, node b, site b, b end, z end, end, head, v, nach, ziel, destino");

    private LinkListReader() {}

    /** Reads the table that the parser makes of the columns wanted. */
    static NetworkDraft read(Function<List<WantedColumn>, ParsedTable> parser, LinkChoices choices) {
        Map<Metric, WantedColumn> columns = new EnumMap<>(Metric.class);
        Stream.of(Metric.values()).forEach(metric -> columns.put(metric, choices.column(metric)));
        ParsedTable table = parser.apply(
                Stream.concat(Stream.of(FROM, TO), columns.values().stream()).toList());
        columns.entrySet()
                .removeIf(c -> !table.has(c.getValue())
                        || (choices.of(c.getKey()) != null && !c.getValue().isRequired()));
        NetworkDraft draft = new NetworkDraft(table.origin(), table.notices());
        IntStream.range(0, table.size()).forEach(row -> {
            Map<String, String> values = new HashMap<>();
            String from = table.text(row, FROM);
            String to = table.text(row, TO);
            columns.forEach((metric, column) -> {
                if (metric == Metric.COST || !table.isEmpty(row, column)) {
                    values.put(table.title(column), Numeral.exact(table.number(row, column)));
                }
            });
            draft.link(table.line(row), from, to, values);
        });
        if (draft.edges().isEmpty()) {
            throw draft.error("The table has no links. Give one per row: from, to, cost.");
        }
        return draft;
    }
}
