package multicastlab.network.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import multicastlab.network.Metric;
import multicastlab.network.io.ReadOptions.Attribute;
import tech.tablesaw.api.Table;

/** A table with one row per link: CSV, TSV, a list separated by spaces, or a Tablesaw table. */
final class LinkListReader {
    private static final Heading FROM = Heading.text(
            "from",
            "source",
            "src",
            "from node",
            "source node",
            "node1",
            "node a",
            "site a",
            "a end",
            "origin",
            "start",
            "tail",
            "u",
            "von",
            "quelle",
            "origen");
    private static final Heading TO = Heading.text(
            "to",
            "target",
            "dst",
            "dest",
            "destination",
            "to node",
            "target node",
            "destination node",
            "node2",
            "node b",
            "site b",
            "b end",
            "z end",
            "end",
            "head",
            "v",
            "nach",
            "ziel",
            "destino");

    private LinkListReader() {}

    static Draft read(SourceText source, ReadOptions options) {
        List<Heading> headings = headings(options);
        return draft(TextTable.parse(source, options, headings), headings, options);
    }

    static Draft read(Table table, ReadOptions options) {
        List<Heading> headings = headings(options);
        return draft(TextTable.from(table, headings.toArray(Heading[]::new)), headings, options);
    }

    private static List<Heading> headings(ReadOptions options) {
        List<Heading> headings = new ArrayList<>(List.of(FROM, TO));
        for (Metric metric : Metric.values()) {
            Heading usual = switch (metric) {
                case COST -> LinkValues.COST;
                case GRAFT_COST -> LinkValues.GRAFT_COST;
                case DELAY -> LinkValues.DELAY;
            };
            headings.add(
                    options.choice(metric) instanceof Attribute named
                            ? Heading.number(named.name())
                            : usual.optional());
        }
        return headings;
    }

    private static Draft draft(TextTable table, List<Heading> headings, ReadOptions options) {
        Draft draft = new Draft(table.origin(), table.notices());
        for (TextRow row : table.rows()) {
            String from = row.text(FROM);
            String to = row.text(TO);
            Map<String, String> values = new HashMap<>();
            for (Metric metric : Metric.values()) {
                Heading heading = headings.get(2 + List.of(Metric.values()).indexOf(metric));
                boolean used = options.choice(metric) == null || heading.isRequired();
                if (used && table.has(heading) && (metric == Metric.COST || !row.isEmpty(heading))) {
                    values.put(table.title(heading), Numeral.exact(row.number(heading)));
                }
            }
            draft.mention(row.line(), from);
            draft.mention(row.line(), to);
            draft.edge(row.line(), from, to, values);
        }
        if (draft.edges().isEmpty()) {
            throw table.error("The table has no links. Give one per row: from, to, cost.");
        }
        return draft;
    }
}
