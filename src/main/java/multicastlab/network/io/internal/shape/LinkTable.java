package multicastlab.network.io.internal.shape;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.network.Metric;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.draft.LinkChoices;
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.table.ParsedTable;
import multicastlab.network.io.internal.table.WantedColumn;

/** The columns of a list of links, and the way from its rows to a draft, however they were found. */
final class LinkTable {
    private static final WantedColumn FROM = WantedColumn.text("from, source, src, from node, source node, node1,"
            + " node a, site a, a end, origin, start, tail, u, von, quelle, origen, from node id, src nid");
    private static final WantedColumn TO = WantedColumn.text("to, target, dst, dest, destination, to node,"
            + " target node, destination node, node2, node b, site b, b end, z end, end, head, v,"
            + " nach, ziel, destino, to node id, dst nid");
    /** How numpy.savetxt writes every number unless it is told otherwise. */
    private static final Pattern NUMPY_NUMBER = Pattern.compile("\\d\\.\\d{18}e\\+0\\d");

    private final WantedColumn from;
    private final WantedColumn to;
    private final boolean named;
    private final LinkChoices choices;
    private final Map<Metric, WantedColumn> values = new EnumMap<>(Metric.class);

    LinkTable(ShapeHint hint, LinkChoices choices) {
        this.named = !hint.ends().isEmpty();
        this.from = named ? new WantedColumn(hint.ends().subList(0, 1), false, true) : FROM;
        this.to = named ? new WantedColumn(hint.ends().subList(1, 2), false, true) : TO;
        this.choices = choices;
        Stream.of(Metric.values()).forEach(metric -> values.put(metric, choices.column(metric)));
    }

    /** Whether the user named the ends. */
    boolean isNamed() {
        return named;
    }

    List<WantedColumn> ends() {
        return List.of(from, to);
    }

    /** From, to, cost, graft cost and delay: the order of a list without a header. */
    List<WantedColumn> headings() {
        return Stream.concat(ends().stream(), values.values().stream()).toList();
    }

    /** The links of a table. The guess says how its columns were found, and is empty if their titles say it. */
    NetworkDraft draft(ParsedTable table, String guess) {
        Map<Metric, WantedColumn> used = new EnumMap<>(values);
        used.entrySet()
                .removeIf(value -> !table.has(value.getValue())
                        || (choices.of(value.getKey()) != null
                                && !value.getValue().isRequired()));
        NetworkDraft draft = new NetworkDraft(table.origin(), table.notices());
        used.values().forEach(column -> table.unit(column).ifPresent(unit -> draft.unit(table.title(column), unit)));
        draft.offerAsCost(table::otherNumbers);
        IntStream.range(0, table.size()).forEach(row -> {
            String one = name(table.text(row, from));
            String other = name(table.text(row, to));
            Map<String, String> attributes = new HashMap<>();
            used.forEach((metric, column) -> {
                if (metric == Metric.COST || !table.isEmpty(row, column)) {
                    attributes.put(table.title(column), Numeral.exact(table.number(row, column)));
                }
            });
            draft.link(table.line(row), one, other, attributes);
        });
        if (draft.edges().isEmpty()) {
            throw draft.error("The table has no links. Give one per row: from, to, cost.");
        }
        if (!guess.isEmpty()) {
            draft.noticeGuess(guess);
        }
        if (!table.text(0, from).equals(draft.edges().get(0).source())) {
            draft.notice("Named the nodes by the whole numbers that NumPy wrote as in " + table.text(0, from) + ".");
        }
        return draft;
    }

    private static String name(String typed) {
        boolean whole =
                typed.length() == 24 && NUMPY_NUMBER.matcher(typed).matches() && Double.parseDouble(typed) % 1 == 0;
        return whole ? Numeral.exact(Double.parseDouble(typed)) : typed;
    }
}
