package multicastlab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.network.Names;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Parallel;
import multicastlab.study.internal.sweeps.Ranges;
import multicastlab.study.internal.sweeps.SweepValues;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * An experiment repeated over the values of some parameters. Each row holds its parameters, one result, and what has
 * been measured of that result. Immutable; each step runs at once, on all cores.
 *
 * <pre>{@code
 * Sweep.over("α", Sweep.range(0, 1, 0.1))
 *      .by("switching", List.of(true, false), (alpha, on) -> Mdp.of(session).alpha(alpha).switching(on).solve())
 *      .measure("cost rate", Policy::costRate)
 * }</pre>
 *
 * @param <T> the type of a row's result
 */
public final class Sweep<T> implements Tabular {
    private record Point<T>(Map<String, Object> cells, T result) {
        <R> Point<R> with(String column, @Nullable Object cell, R next) {
            Map<String, Object> more = new LinkedHashMap<>(cells);
            more.put(column, SweepValues.of(cell));
            return new Point<>(more, next);
        }

        Object cell(String column) {
            return SweepValues.of(cells.get(column));
        }
    }

    private final List<String> parameters;
    private final List<String> columns;
    private final List<Point<T>> points;

    private Sweep(List<String> parameters, List<String> columns, List<Point<T>> points) {
        this.parameters = parameters;
        this.columns = columns;
        this.points = points;
    }

    /** One row per value. The value is the row's result so far. */
    public static <T> Sweep<T> over(String parameter, List<T> values) {
        return new Sweep<>(List.of(), List.of(), List.of(new Point<>(Map.of(), "")))
                .by(parameter, values, (none, value) -> value);
    }

    /**
     * The numbers from one to another in equal steps, without the drift of repeated addition: 0.3 is exactly 0.3. If
     * the steps fit but for rounding, as 1.0 / 3 fits into 1, the last is exactly {@code to}.
     */
    public static List<Double> range(double from, double to, double step) {
        return Ranges.inSteps(from, to, step);
    }

    /** The whole numbers from one to another, both included. */
    public static List<Integer> range(int from, int to) {
        return range(from, to, 1).stream().map(Double::intValue).toList();
    }

    /** So many numbers from one to another, each the same multiple of the one before. */
    public static List<Double> logRange(double from, double to, int count) {
        return Ranges.logarithmic(from, to, count);
    }

    /** Repeats each row for each value of one more parameter, and computes a new result from the two. */
    public <U, R> Sweep<R> by(String parameter, List<U> values, BiFunction<? super T, ? super U, R> next) {
        List<String> moreColumns = columnsWith(parameter);
        long rows = (long) points.size() * values.size();
        if (values.isEmpty() || rows > Ranges.MAX_ROWS) {
            throw new IllegalArgumentException("The values of " + parameter + " would make " + Text.count(rows, "row")
                    + ". A sweep takes from 1 to " + Text.count(Ranges.MAX_ROWS, "row") + ".");
        }
        List<String> more = new ArrayList<>(parameters);
        more.add(parameter);
        return new Sweep<>(more, moreColumns, Parallel.map("Sweeping " + parameter, (int) rows, row -> {
            Point<T> point = points.get(row / values.size());
            U value = values.get(row % values.size());
            return point.with(parameter, value, next.apply(point.result, value));
        }));
    }

    /** Computes a new result from each row's result. */
    public <R> Sweep<R> map(Function<? super T, R> next) {
        return eachRow("Sweeping", columns, point -> new Point<>(point.cells, next.apply(point.result)));
    }

    /**
     * Adds a column of numbers, booleans or any text, in which null is a missing value. An {@code Estimate} fills two
     * columns: its mean under this name, and its half width under the name followed by " ±", which charts draw as a
     * band.
     */
    public Sweep<T> measure(String column, Function<? super T, ?> value) {
        return eachRow(
                "Measuring " + column,
                columnsWith(column),
                point -> point.with(column, value.apply(point.result), point.result));
    }

    /** Merges the rows that differ only in one parameter, such as a seed, into one whose result lists theirs. */
    public Sweep<List<T>> across(String parameter) {
        if (!parameters.contains(parameter)) {
            throw new IllegalArgumentException(Names.unknown("parameter", parameter, parameters));
        }
        List<String> kept =
                parameters.stream().filter(name -> !name.equals(parameter)).toList();
        Map<Map<String, Object>, List<T>> groups = new LinkedHashMap<>();
        for (Point<T> point : points) {
            Map<String, Object> key = new LinkedHashMap<>(point.cells);
            key.keySet().retainAll(kept);
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(point.result);
        }
        List<Point<List<T>>> merged = new ArrayList<>();
        groups.forEach((key, results) -> merged.add(new Point<>(key, Collections.unmodifiableList(results))));
        return new Sweep<>(kept, kept, merged);
    }

    /** The rows in which a column has this value, or else one that differs from it only by rounding. */
    public Sweep<T> where(String column, @Nullable Object value) {
        if (!columns.contains(column)) {
            throw new IllegalArgumentException(Names.unknown("column", column, columns));
        }
        requireRows();
        List<Object> cells = cells(column);
        Predicate<Object> meant = SweepValues.meaning(SweepValues.of(value), cells);
        Sweep<T> kept = only(point -> meant.test(point.cell(column)));
        if (kept.points.isEmpty()) {
            Map<Object, String> names = SweepValues.names(cells);
            throw new IllegalArgumentException("No row has " + column + " = " + value + ". The values are "
                    + Text.list(cells.stream().distinct().map(names::get).toList()) + ".");
        }
        return kept;
    }

    /** The rows whose result passes a test. There may be none. */
    public Sweep<T> filter(Predicate<? super T> test) {
        return only(point -> test.test(point.result));
    }

    private Sweep<T> only(Predicate<Point<T>> test) {
        return new Sweep<>(parameters, columns, points.stream().filter(test).toList());
    }

    /** The result for these values of the parameters, given in the order in which the parameters were added. */
    public T at(Object... values) {
        if (values.length != parameters.size()) {
            throw new IllegalArgumentException("Give one value for each parameter: " + Text.list(parameters) + ".");
        }
        requireRows();
        Sweep<T> narrowed = this;
        for (int i = 0; i < values.length; i++) {
            narrowed = narrowed.where(parameters.get(i), values[i]);
        }
        return narrowed.points.get(0).result;
    }

    /** The results, row by row. */
    public List<T> values() {
        return points.stream().map(Point::result).toList();
    }

    /** For each row, its parameters in words, such as "α = 0.5". */
    public List<String> labels() {
        List<Map<Object, String>> names =
                parameters.stream().map(this::cells).map(SweepValues::names).toList();
        return points.stream()
                .map(point -> IntStream.range(0, parameters.size())
                        .mapToObj(i -> parameters.get(i) + " = " + names.get(i).get(point.cell(parameters.get(i)))))
                .map(parts -> String.join(", ", parts.toList()))
                .toList();
    }

    /** The parameters' names, in the order in which they were added. */
    public List<String> parameters() {
        return List.copyOf(parameters);
    }

    private <R> Sweep<R> eachRow(String label, List<String> newColumns, Function<Point<T>, Point<R>> step) {
        return new Sweep<>(
                parameters, newColumns, Parallel.map(label, points.size(), row -> step.apply(points.get(row))));
    }

    private void requireRows() {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("The sweep has no rows, because none passed a filter. Loosen its test.");
        }
    }

    private List<String> columnsWith(String column) {
        if (columns.stream().anyMatch(column::equalsIgnoreCase)) {
            throw new IllegalArgumentException("The sweep has a column \"" + column + "\" already. Pick another name.");
        }
        return Stream.concat(columns.stream(), Stream.of(column)).toList();
    }

    private List<Object> cells(String column) {
        return points.stream().map(point -> point.cell(column)).toList();
    }

    /** One row per result, with the parameters and the measured columns. */
    @Override
    public Table table() {
        Table table = Table.create("");
        for (String column : columns) {
            SweepValues.addColumn(table, column, cells(column), parameters.contains(column));
        }
        return table;
    }

    @Override
    public String toString() {
        return "A sweep over " + String.join(" and ", parameters) + ", " + Text.count(points.size(), "row");
    }
}
