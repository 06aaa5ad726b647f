package multicastlab.network.io.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import multicastlab.network.Text;
import multicastlab.network.Unit;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.grid.Grid;
import multicastlab.network.io.internal.grid.GridRow;
import multicastlab.network.io.internal.text.InputFile;

/** The rows of data in a table, with the wanted columns found. Rows count from 0, and cells stay text until asked. */
public final class ParsedTable {
    private final Grid grid;
    private final Origin origin;
    private final TableLayout layout;
    private final List<GridRow> rows;
    private final NumberStyle style;
    private final List<String> notices;

    private ParsedTable(Grid grid, TableLayout layout) {
        this.grid = grid;
        this.origin = grid.origin();
        this.layout = layout;
        this.notices = new ArrayList<>(grid.notices());
        notices.addAll(layout.notices());
        TableBody body = new TableBody(grid.rows(), layout, origin);
        this.rows = body.rows(notices);
        this.style = new NumberStyle(grid, rows, layout.places(true), body.units());
        notices.addAll(style.notices());
    }

    private ParsedTable(Grid grid) {
        this.grid = grid;
        this.origin = grid.origin();
        this.layout = new TableLayout(null, 0, Map.of(), List.of());
        this.notices = grid.notices();
        this.rows = grid.rows().stream().filter(row -> !row.isRemark()).toList();
        this.style = new NumberStyle(grid, rows, List.of(), Map.of());
    }

    /** A text split at the separator that suits these columns, or the sheets or array of a binary file. */
    public static List<Grid> grids(InputFile file, List<WantedColumn> headings) {
        List<Grid> grids =
                file.isBinary() ? Grid.decode(file) : List.of(Grid.split(file, Separators.of(file, headings)));
        return grids.stream().map(grid -> HeaderSearch.repaired(grid, headings)).toList();
    }

    /** The first row that names every required column, or -1. */
    public static int headerIndex(Grid grid, List<WantedColumn> headings) {
        return HeaderSearch.index(grid, headings);
    }

    /** Finds these columns in a file. Of several sheets it takes the one whose header names most of them. */
    public static ParsedTable read(InputFile file, List<WantedColumn> headings) {
        Grid grid = bestGrid(file, headings);
        return new ParsedTable(grid, TableLayout.of(grid, headings));
    }

    /** Every row but the comments, from the sheet and at the separator that suit these columns. */
    public static ParsedTable whole(InputFile file, List<WantedColumn> headings) {
        return new ParsedTable(bestGrid(file, headings));
    }

    private static Grid bestGrid(InputFile file, List<WantedColumn> headings) {
        TreeMap<Long, List<Grid>> byMatches = new TreeMap<>();
        for (Grid grid : grids(file, headings)) {
            int header = headerIndex(grid, headings);
            long matches = header < 0 ? 0 : HeaderSearch.matched(grid.rows().get(header), headings);
            byMatches.computeIfAbsent(matches, none -> new ArrayList<>()).add(grid);
        }
        List<Grid> best = byMatches.lastEntry().getValue();
        if (best.size() > 1) {
            throw unclearSheet(file, best);
        }
        return best.get(0);
    }

    public static Origin.Fault unclearSheet(InputFile file, List<Grid> sheets) {
        int prefix = file.origin().name().length() + ", ".length();
        List<String> names = sheets.stream()
                .map(sheet -> sheet.origin().name().substring(prefix))
                .toList();
        return file.origin()
                .error("It is not clear which to read: " + Text.list(names)
                        + ". Name one with ReadOptions.defaults().withSheet(…).");
    }

    /** The table under a header, with some columns settled and the others found by their titles. */
    public static ParsedTable under(
            Grid grid, int header, List<WantedColumn> headings, Map<WantedColumn, Integer> settled) {
        return new ParsedTable(grid, TableLayout.named(grid, header, headings, settled));
    }

    /** The rows from one on, whose columns are these, in this order. */
    public static ParsedTable inOrder(Grid grid, int start, List<WantedColumn> headings) {
        Map<WantedColumn, Integer> columns = new LinkedHashMap<>();
        headings.forEach(heading -> columns.put(heading, columns.size()));
        return new ParsedTable(grid, new TableLayout(null, start, columns, grid.skippedAbove(start)));
    }

    /** The unit that a column's header or values state. Its numbers are given in it. */
    public Optional<Unit> unit(WantedColumn heading) {
        return style.unit(column(heading));
    }

    /** The titles of the other columns that hold a number in every row. */
    public List<String> otherNumbers() {
        return otherTitles(column -> rows.stream().allMatch(row -> Numeral.isNumber(row.get(column))));
    }

    /** The titles of the other columns that hold a number in some row. */
    public List<String> othersWithAnyNumber() {
        return otherTitles(column -> rows.stream().anyMatch(row -> Numeral.isNumber(row.get(column))));
    }

    private List<String> otherTitles(IntPredicate wanted) {
        GridRow header = layout.header();
        return header == null
                ? List.of()
                : IntStream.range(0, header.size())
                        .filter(column -> !layout.columns().containsValue(column)
                                && !header.get(column).isEmpty())
                        .filter(wanted)
                        .mapToObj(header::get)
                        .toList();
    }

    public int size() {
        return rows.size();
    }

    public List<String> cells(int row) {
        return rows.get(row).values();
    }

    public int line(int row) {
        return rows.get(row).line();
    }

    /** Whether a cell is empty, or in a column of numbers says "NA" or the like. */
    public boolean isEmpty(int row, WantedColumn heading) {
        String cell = rows.get(row).get(column(heading));
        return heading.isNumeric() ? CellText.isMissing(cell) : cell.isEmpty();
    }

    /** A cell's text, which must not be empty. */
    public String text(int row, WantedColumn heading) {
        String text = grid.name(rows.get(row).get(column(heading)));
        if (text.isBlank()) {
            throw origin.error(
                    line(row),
                    "The " + Origin.quote(title(heading)) + " cell is empty in "
                            + rows.get(row).quoted() + ". Fill it in, or remove the row.");
        }
        return text;
    }

    public double number(int row, WantedColumn heading) {
        String text = text(row, heading);
        try {
            return style.value(text, column(heading));
        } catch (IllegalArgumentException e) {
            throw origin.error(line(row), "The " + title(heading) + " " + Origin.quote(text) + " " + e.getMessage());
        }
    }

    /** Whether the table has this column. */
    public boolean has(WantedColumn heading) {
        return layout.columns().containsKey(heading);
    }

    /** What was skipped or assumed, one sentence each. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** A column's title as the table has it. */
    public String title(WantedColumn heading) {
        return layout.header() == null || !has(heading)
                ? heading.toString()
                : layout.header().get(column(heading));
    }

    private int column(WantedColumn heading) {
        return layout.columns().getOrDefault(heading, -1);
    }

    public Origin origin() {
        return origin;
    }
}
