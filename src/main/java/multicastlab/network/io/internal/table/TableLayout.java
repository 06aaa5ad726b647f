package multicastlab.network.io.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import multicastlab.network.Text;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.grid.Grid;
import multicastlab.network.io.internal.grid.GridRow;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's data starts, and which column holds what.
 *
 * @param start the index of the first record after the header
 */
record TableLayout(@Nullable GridRow header, int start, Map<WantedColumn, Integer> columns, List<String> notices) {
    /** Where the wanted columns of numbers are, or those of text. */
    List<Integer> places(boolean numeric) {
        return columns.keySet().stream()
                .filter(column -> column.isNumeric() == numeric)
                .map(columns::get)
                .toList();
    }

    /** Whether a record can be a row of a table whose columns are the headings, in their order. */
    static boolean fits(GridRow record, List<WantedColumn> headings) {
        return !record.get(0).equals("#")
                && IntStream.range(0, headings.size())
                        .allMatch(i -> record.get(i).isEmpty()
                                ? !headings.get(i).isRequired()
                                : !headings.get(i).isNumeric()
                                        || Numeral.isNumber(record.get(i))
                                        || (!headings.get(i).isRequired() && CellText.isMissing(record.get(i))));
    }

    static TableLayout of(Grid grid, List<WantedColumn> headings) {
        List<GridRow> records = grid.rows();
        Origin origin = grid.origin();
        int index = HeaderSearch.index(grid, headings);
        if (index >= 0) {
            return named(grid, index, headings);
        }
        long required = headings.stream().filter(WantedColumn::isRequired).count();
        for (int i = 0; i < Math.min(records.size(), HeaderSearch.SAMPLE); i++) {
            GridRow record = records.get(i);
            if (record.filled() > 1
                    && !record.hasNumber()
                    && HeaderSearch.matched(record, headings) >= Math.min(required, 2) - 1
                    && HeaderSearch.matched(record, headings) > 0
                    && (record.filled() > required || required == 1)) {
                return named(grid, i, headings);
            }
            boolean commentedOut = record.comment() && (record.get(0).startsWith("# ") || !record.hasNumber());
            if (!commentedOut && fits(record, headings)) {
                return positional(grid, i, headings);
            }
            if (!record.comment() && record.filled() > Math.max(required, 2) && isLikeNext(records, i)) {
                throw unknownHeader(record, headings, origin);
            }
        }
        throw records.isEmpty() ? origin.error("The table is empty.") : unknownHeader(records.get(0), headings, origin);
    }

    private static boolean isLikeNext(List<GridRow> records, int index) {
        return index + 1 == records.size()
                || records.get(index + 1).width() == records.get(index).width();
    }

    private static TableLayout positional(Grid grid, int start, List<WantedColumn> headings) {
        List<GridRow> records = grid.rows();
        int width = records.stream()
                .skip(start)
                .filter(record -> !record.comment())
                .mapToInt(record -> record.values().size())
                .max()
                .orElse(records.get(start).values().size());
        Map<WantedColumn, Integer> columns = new LinkedHashMap<>();
        headings.stream().limit(width).forEach(heading -> columns.put(heading, columns.size()));
        List<String> notices = new ArrayList<>(grid.skippedAbove(start));
        notices.add("There is no header, so the columns were read as " + Text.list(columns.keySet()) + ".");
        return new TableLayout(null, start, columns, notices);
    }

    static TableLayout named(Grid grid, int index, List<WantedColumn> headings) {
        return named(grid, index, headings, Map.of());
    }

    /** The settled columns are where the caller found them, and the others are looked up by their titles. */
    static TableLayout named(Grid grid, int index, List<WantedColumn> headings, Map<WantedColumn, Integer> settled) {
        Origin origin = grid.origin();
        GridRow header = grid.rows().get(index);
        Map<WantedColumn, Integer> columns = new LinkedHashMap<>(settled);
        for (WantedColumn heading : headings) {
            List<Integer> found = columns.containsKey(heading) ? List.of() : heading.find(header.values());
            if (found.size() > 1) {
                throw origin.error(
                        header.line(),
                        "Columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " could both be "
                                + Origin.quote(heading.toString()) + ". Rename or remove one.");
            }
            found.forEach(column -> columns.put(heading, column));
        }
        List<Integer> spare = IntStream.range(0, header.values().size())
                .filter(column -> !header.get(column).isEmpty() && !columns.containsValue(column))
                .boxed()
                .toList();
        List<WantedColumn> missing = headings.stream()
                .filter(h -> h.isRequired() && !columns.containsKey(h))
                .toList();
        List<String> notices = new ArrayList<>(grid.skippedAbove(index));
        if (missing.isEmpty() && !spare.isEmpty()) {
            notices.add("Did not use these columns: "
                    + Text.list(spare.stream().map(header::get).toList()) + ".");
        }
        // Names under an unknown title are safe to take when no other column is left. Numbers never are.
        if (!missing.isEmpty()
                && (missing.size() != spare.size() || missing.stream().anyMatch(WantedColumn::isNumeric))) {
            throw unknownHeader(header, missing, origin);
        }
        for (int i = 0; i < missing.size(); i++) {
            columns.put(missing.get(i), spare.get(i));
            notices.add("Read the column " + Origin.quote(header.get(spare.get(i))) + " as " + missing.get(i) + ".");
        }
        return new TableLayout(header, index + 1, columns, notices);
    }

    private static Origin.Fault unknownHeader(GridRow record, List<WantedColumn> headings, Origin origin) {
        List<String> wanted = headings.stream()
                .map(h -> h + (h.isNumeric() ? " (numbers)" : "") + (h.isRequired() ? "" : " if you like"))
                .toList();
        return origin.error(
                record.line(),
                record.quoted()
                        + " is neither a row of data nor a header with the columns needed. Name the columns: "
                        + String.join(", ", wanted) + ".");
    }
}
