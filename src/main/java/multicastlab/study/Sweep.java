package multicastlab.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import multicastlab.network.Names;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Parallel;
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
    private static final int MAX_ROWS = 1_000_000;

    private record Point<T>(Map<String, Object> cells, T result) {
        <R> Point<R> with(String column, Object cell, R next) {
            Map<String, Object> more = new LinkedHashMap<>(cells);
            more.put(column, cell);
            return new Point<>(more, next);
        }

        Object cell(String column) {
            Object cell = cells.get(column);
            if (cell == null) {
                throw new IllegalArgumentException(Names.unknown("column", column, cells.keySet()));
            }
            return cell;
        }
    }

    private final List<String> parameters;
    private final List<Point<T>> points;

    private Sweep(List<String> parameters, List<Point<T>> points) {
        this.parameters = parameters;
        this.points = points;
    }

    /** One row per value. The value is the row's result so far. */
    public static <T> Sweep<T> over(String parameter, List<T> values) {
        return new Sweep<>(List.of(), List.of(new Point<>(Map.of(), ""))).by(parameter, values, (none, value) -> value);
    }

    /** From one number to another in equal steps, without the drift of repeated addition: 0.3 is exactly 0.3. */
    public static List<Double> range(double from, double to, double step) {
        if (!(step > 0 && from <= to && (to - from) / step < MAX_ROWS)) {
            throw new IllegalArgumentException("A range needs from ≤ to, a step above 0, and at most "
                    + Text.count(MAX_ROWS, "value") + ", but got " + from + ", " + to + " and " + step + ".");
        }
        return IntStream.rangeClosed(0, (int) ((to - from) / step + 1e-9))
                .mapToObj(i -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i)))
                .map(offset -> offset.add(BigDecimal.valueOf(from)).doubleValue())
                .toList();
    }

    /** The whole numbers from one to another, both included. */
    public static List<Integer> range(int from, int to) {
        return range(from, to, 1).stream().map(Double::intValue).toList();
    }

    /** So many numbers from one to another, each the same multiple of the one before. */
    public static List<Double> logRange(double from, double to, int count) {
        if (!(from > 0 && to > from && count >= 2)) {
            throw new IllegalArgumentException("A logarithmic range needs 0 < from < to and at least 2 values.");
        }
        return range(0, count - 1).stream()
                .map(i -> Double.valueOf(Text.format("%.12g", from * StrictMath.pow(to / from, i / (count - 1.0)))))
                .toList();
    }

    /** Repeats each row for each value of one more parameter, and computes a new result from the two. */
    public <U, R> Sweep<R> by(String parameter, List<U> values, BiFunction<? super T, ? super U, R> next) {
        requireNew(parameter);
        long rows = (long) points.size() * values.size();
        if (rows == 0 || rows > MAX_ROWS) {
            throw new IllegalArgumentException("The values of " + parameter + " would make " + Text.count(rows, "row")
                    + ". A sweep takes from 1 to " + Text.count(MAX_ROWS, "row") + ".");
        }
        List<String> more = new ArrayList<>(parameters);
        more.add(parameter);
        return new Sweep<>(more, Parallel.map("Sweeping " + parameter, (int) rows, row -> {
            Point<T> point = points.get(row / values.size());
            U value = values.get(row % values.size());
            return point.with(parameter, value, next.apply(point.result, value));
        }));
    }

    /** Computes a new result from each row's result. */
    public <R> Sweep<R> map(Function<? super T, R> next) {
        return eachRow("Sweeping", point -> new Point<>(point.cells, next.apply(point.result)));
    }

    /**
     * Adds a column. A number, a boolean or any text will do. An {@code Estimate} fills two columns: its mean under
     * this name, and its half width under the name followed by " ±", which charts draw as a band.
     */
    public Sweep<T> measure(String column, Function<? super T, ?> value) {
        requireNew(column);
        return eachRow("Measuring " + column, point -> point.with(column, value.apply(point.result), point.result));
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
        groups.forEach((key, results) -> merged.add(new Point<>(key, List.copyOf(results))));
        return new Sweep<>(kept, merged);
    }

    /** The rows in which a column has this value. */
    public Sweep<T> where(String column, Object value) {
        List<Point<T>> kept = points.stream()
                .filter(point -> Cells.match(point.cell(column), value))
                .toList();
        if (kept.isEmpty()) {
            throw new IllegalArgumentException("No row has " + column + " = " + value + ". The values are "
                    + Text.list(points.stream()
                            .map(point -> point.cell(column))
                            .distinct()
                            .toList()) + ".");
        }
        return new Sweep<>(parameters, kept);
    }

    /** The rows whose result passes a test. */
    public Sweep<T> filter(Predicate<? super T> test) {
        return new Sweep<>(
                parameters,
                points.stream().filter(point -> test.test(point.result)).toList());
    }

    /** The result for these values of the parameters, given in the order in which the parameters were added. */
    public T at(Object... values) {
        if (values.length != parameters.size()) {
            throw new IllegalArgumentException("Give one value for each parameter: " + Text.list(parameters) + ".");
        }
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
        return points.stream()
                .map(point -> parameters.stream().map(name -> name + " = " + Cells.text(point.cell(name))))
                .map(parts -> String.join(", ", parts.toList()))
                .toList();
    }

    /** The parameters' names, in the order in which they were added. */
    public List<String> parameters() {
        return List.copyOf(parameters);
    }

    private <R> Sweep<R> eachRow(String label, Function<Point<T>, Point<R>> step) {
        return new Sweep<>(parameters, Parallel.map(label, points.size(), row -> step.apply(points.get(row))));
    }

    private void requireNew(String column) {
        if (columns().stream().anyMatch(column::equalsIgnoreCase)) {
            throw new IllegalArgumentException("The sweep has a column \"" + column + "\" already. Pick another name.");
        }
    }

    private List<String> columns() {
        return points.isEmpty() ? parameters : List.copyOf(points.get(0).cells.keySet());
    }

    /** The parameters and the measured columns. */
    @Override
    public Table table() {
        Table table = Table.create("");
        for (String column : columns()) {
            Cells.addColumn(
                    table,
                    column,
                    points.stream().map(point -> point.cell(column)).toList());
        }
        return table;
    }

    @Override
    public String toString() {
        return "A sweep over " + String.join(" and ", parameters) + ", " + Text.count(points.size(), "row");
    }
}
