package multicastlab.network.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.text.SourceText;

/** Finds what separates a table's cells: the character under which it has a header, or else the most rows. */
final class Separators {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\\r\\n])\"?[\\r\\n]");
    /** A comma comes late, because it is also a decimal mark and a part of names. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',', ' ');

    private Separators() {}

    static char of(SourceText source, List<WantedColumn> headings) {
        Matcher declared = DECLARED.matcher(source.text());
        if (declared.lookingAt()) {
            return declared.group(1).charAt(0);
        }
        return CANDIDATES.stream()
                .map(separator -> Map.entry(separator, merits(sample(source, separator), separator, headings)))
                .max(Map.Entry.comparingByValue(Arrays::compare))
                .orElseThrow()
                .getKey();
    }

    private static List<GridRow> sample(SourceText source, char separator) {
        List<GridRow> records = new ArrayList<>();
        try {
            new CellSplitter(source, separator).readInto(records, TableLayout.SAMPLE);
            return records;
        } catch (Origin.Fault e) {
            return records; // If this separator wins, the full reading reports the error.
        }
    }

    private static long[] merits(List<GridRow> records, char separator, List<WantedColumn> headings) {
        int header = TableLayout.headerIndex(records, headings);
        if (header >= 0) {
            GridRow titles = records.get(header);
            // A title such as "Links from A to B" passes for a header if it is split at spaces.
            boolean holds = separator != ' '
                    || records.stream().skip(header).limit(2).allMatch(row -> row.width() == titles.width());
            if (holds) {
                long named = headings.stream()
                        .filter(h -> !h.find(titles.values()).isEmpty())
                        .count();
                return new long[] {1, named, separator == ' ' ? 0 : 1, titles.filled(), separator == ',' ? 1 : 0};
            }
        }
        List<GridRow> rows = records.stream()
                .filter(record -> record.filled() > 1 && TableLayout.fits(record, headings))
                .toList();
        long cells = rows.stream()
                .mapToLong(row -> Math.min(row.filled(), headings.size()))
                .sum();
        boolean splitsCells = separator == ' ' && rows.stream().anyMatch(Separators::endsInSeparator);
        return new long[] {0, splitsCells ? 0 : rows.size(), splitsCells ? 0 : cells};
    }

    private static boolean endsInSeparator(GridRow row) {
        return row.values().stream().anyMatch(cell -> cell.endsWith(",") || cell.contains(";"));
    }
}
