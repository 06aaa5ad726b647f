package multicastlab.network.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.grid.Grid;
import multicastlab.network.io.internal.grid.GridRow;

/** Finds the row that names a table's columns, also where NumPy made it a comment or R left out its first title. */
final class HeaderSearch {
    /** A header is looked for among this many rows. */
    static final int SAMPLE = 50;

    private HeaderSearch() {}

    /** The first row that names every required column, or -1. */
    static int index(Grid grid, List<WantedColumn> headings) {
        return IntStream.range(0, Math.min(grid.rows().size(), SAMPLE))
                .filter(i ->
                        !grid.rows().get(i).isRemark() && namesAll(grid.rows().get(i), headings))
                .findFirst()
                .orElse(-1);
    }

    private static boolean namesAll(GridRow row, List<WantedColumn> headings) {
        return headings.stream().allMatch(h -> !h.isRequired() || h.isAmong(row.values()))
                && matched(row, headings) > (row.hasNumber() ? 2 : 0);
    }

    static long matched(GridRow row, List<WantedColumn> headings) {
        return headings.stream()
                .filter(heading -> heading.isAmong(row.values()))
                .count();
    }

    /** The grid with its header as a row like the others, each title above its cells. */
    static Grid repaired(Grid grid, List<WantedColumn> headings) {
        if (grid.rows().isEmpty()) {
            return grid;
        }
        int index = index(grid, headings);
        List<GridRow> rows = new ArrayList<>(grid.rows());
        for (int i = grid.comments().size() - 1;
                index < 0 && i >= Math.max(0, grid.comments().size() - SAMPLE);
                i--) {
            GridRow titles =
                    grid.uncommented(grid.comments().get(i), rows.get(0).size());
            if (isCommentedHeader(titles, grid.comments().get(i), grid, headings)) {
                List<GridRow> others = new ArrayList<>(grid.comments());
                others.remove(i);
                rows.add(0, titles);
                return grid.with(others, rows);
            }
        }
        GridRow header = rows.get(Math.max(index, 0));
        boolean counts = String.join("", header.values()).matches("01(2(34?)?)?")
                && rows.size() > 1
                && rows.get(1).get(0).equals("0");
        if ((counts || !header.hasNumber())
                && hasRowNames(grid, header, rows.subList(Math.max(index, 0) + 1, rows.size()))) {
            List<String> titles =
                    Stream.concat(Stream.of(""), header.values().stream()).toList();
            rows.set(Math.max(index, 0), GridRow.of(header.line(), titles, false));
        }
        return grid.with(grid.comments(), rows);
    }

    /** Prose such as "links from Oslo to Rome" has other words between the names, or another length than a row. */
    private static boolean isCommentedHeader(GridRow titles, GridRow comment, Grid grid, List<WantedColumn> headings) {
        List<Integer> named = headings.stream()
                .filter(h -> h.isRequired() && !h.isNumeric())
                .flatMap(h -> h.find(titles.values()).stream())
                .sorted()
                .toList();
        int width = grid.rows().get(0).size();
        if (namesAll(titles, headings)
                && grid.separator() != ' '
                && comment.size() > 1
                && width > 1
                && titles.size() >= width) {
            return true;
        }
        boolean adjacent = named.isEmpty() || named.get(named.size() - 1) - named.get(0) < named.size();
        boolean namesValue =
                titles.size() > 2 && WantedColumn.VALUE.isAmong(titles.values().subList(2, titles.size()));
        return titles.size() == width
                && !titles.hasNumber()
                && adjacent
                && (namesAll(titles, headings)
                        || (namesValue && grid.rows().get(0).hasNumber()));
    }

    /** R and pandas number the rows, in a column without a title. Beside commas it could be a stray decimal comma. */
    private static boolean hasRowNames(Grid grid, GridRow header, List<GridRow> below) {
        return (grid.separator() == ' '
                        || grid.separator() == '\t'
                        || grid.separator() == ';'
                        || below.stream().anyMatch(row -> !Numeral.isNumber(row.get(1))))
                && !below.isEmpty()
                && below.stream()
                        .allMatch(row ->
                                row.width() == header.width() + 1 && row.get(0).matches("\\d{1,9}"))
                && below.stream().map(row -> row.get(0)).distinct().count() == below.size();
    }
}
