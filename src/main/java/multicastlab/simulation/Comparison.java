package multicastlab.simulation;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Names;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The results of several strategies that faced the same events. Immutable. */
public final class Comparison implements Tabular {
    private final List<Strategy> strategies;
    private final List<SimulationResult> results;

    /** The rules by whose results these were divided. */
    private final List<String> divisors;

    Comparison(List<Strategy> strategies, List<SimulationResult> results) {
        this(strategies, results, Stream.of());
    }

    private Comparison(List<Strategy> strategies, List<SimulationResult> results, Stream<String> divisors) {
        this.divisors = divisors.distinct().toList();
        this.strategies = List.copyOf(strategies);
        this.results = List.copyOf(results);
    }

    /** Each strategy's {@linkplain SimulationResult#meanOf mean} over comparisons of the same strategies. */
    public static Comparison meanOf(List<Comparison> comparisons) {
        if (comparisons.isEmpty()) {
            throw new IllegalArgumentException("A mean needs at least one comparison.");
        }
        List<Strategy> strategies = comparisons.get(0).strategies;
        return new Comparison(
                strategies,
                strategies.stream()
                        .map(strategy -> SimulationResult.meanOf(comparisons.stream()
                                .map(comparison -> comparison.counterpart(strategy, comparisons.get(0)))
                                .toList()))
                        .toList(),
                comparisons.stream().flatMap(comparison -> comparison.divisors.stream()));
    }

    /** A policy is solved for each network anew, so among rules of the same names its place identifies it. */
    private SimulationResult counterpart(Strategy strategy, Comparison first) {
        return strategies.contains(strategy) || !names().equals(first.names())
                ? of(strategy)
                : results.get(first.strategies.indexOf(strategy));
    }

    /** The results, in the order of the strategies. */
    public List<SimulationResult> results() {
        return results;
    }

    /** One strategy's result. For a paired interval, take {@code of(one).minus(of(other))}. */
    public SimulationResult of(Strategy strategy) {
        Objects.requireNonNull(strategy, "The strategy is null.");
        if (!strategies.contains(strategy) && names().contains(strategy.toString())) {
            throw new IllegalArgumentException("The compared strategy \"" + strategy + "\" is another rule of the same"
                    + " name. Give the one that was compared, or its name.");
        }
        return resultAt(strategies.indexOf(strategy), strategy.toString());
    }

    /** The result of the first strategy with this name. */
    public SimulationResult of(String name) {
        return resultAt(names().indexOf(name), name);
    }

    private SimulationResult resultAt(int index, String name) {
        if (index < 0) {
            throw new IllegalArgumentException(Names.unknown("compared strategy", name, names()));
        }
        return results.get(index);
    }

    private List<String> names() {
        return strategies.stream().map(Strategy::toString).toList();
    }

    /** The result with the least cost rate at this α. Under limits, look at its blocked share too. */
    public SimulationResult cheapest(double alpha) {
        return results.stream()
                .min(Comparator.comparingDouble(result -> result.costRate(alpha).mean()))
                .orElseThrow();
    }

    /** Every result divided by one strategy's, with paired intervals. */
    public Comparison over(Strategy baseline) {
        return new Comparison(
                strategies,
                results.stream().map(result -> result.over(of(baseline))).toList(),
                Stream.of(baseline.toString()));
    }

    /** One row per strategy, with its cost rate at an α and its {@linkplain SimulationResult#gap gap} to the floor. */
    public Table gaps(double alpha) {
        Table table = Table.create("gaps", StringColumn.create("rule", names()));
        add(table, "cost rate", result -> result.costRate(alpha));
        add(table, "above the floor (%)", result -> {
            Estimate gap = result.gap(alpha);
            return new Estimate(100 * gap.mean(), 100 * gap.halfWidth());
        });
        return table;
    }

    /** One row per strategy, with the main measures. */
    @Override
    public Table table() {
        Table table = Table.create("strategies", StringColumn.create("rule", names()));
        add(table, "tree cost", SimulationResult::treeCost);
        add(table, "transition cost rate", SimulationResult::transitionCostRate);
        if (results.stream().anyMatch(SimulationResult::hasLimits)) {
            add(table, "blocked share", SimulationResult::blockedShare);
        }
        add(table, "mean path", SimulationResult::meanPath);
        add(table, "longest path", SimulationResult::longestPath);
        if (results.stream().allMatch(SimulationResult::hasRatios)) {
            add(table, results.get(0).ratioName(), SimulationResult::kmbRatio);
        }
        SimulationResult.ownMeasuresOfAll(results).forEach(own -> add(table, own, result -> result.measure(own)));
        return table;
    }

    private void add(Table table, String name, Function<SimulationResult, Estimate> measure) {
        List<Estimate> estimates = results.stream().map(measure).toList();
        table.addColumns(
                DoubleColumn.create(name, estimates.stream().mapToDouble(Estimate::mean)),
                DoubleColumn.create(name + Text.PLUS_MINUS, estimates.stream().mapToDouble(Estimate::halfWidth)));
    }

    @Override
    public String toString() {
        List<String> notices = results.stream()
                .flatMap(result -> result.notices().stream())
                .distinct()
                .toList();
        return Text.count(results.size(), "rule") + " side by side"
                + (divisors.isEmpty() ? "" : ", each divided by " + String.join(" or ", divisors) + ",")
                + results.get(0).footing(notices);
    }
}
