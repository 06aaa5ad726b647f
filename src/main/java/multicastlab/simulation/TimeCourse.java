package multicastlab.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.simulation.internal.events.Schedule;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What some strategies cost in each slice of a span of time, with intervals from the replications. Immutable. */
public final class TimeCourse implements Tabular {
    private final Schedule schedule;
    private final int replications;
    private final List<Comparison> slices;
    private final List<String> notices;

    TimeCourse(Schedule schedule, int replications, List<Comparison> slices, Comparison whole) {
        notices = whole.results().stream()
                .flatMap(result -> result.notices().stream())
                .distinct()
                .toList();
        this.schedule = schedule;
        this.replications = replications;
        this.slices = slices;
    }

    /** All that was measured in the slice that holds a time. */
    public Comparison at(double time) {
        if (!(time >= 0 && time <= schedule.span())) {
            throw new IllegalArgumentException(
                    "The time is " + Text.number(time) + ". Give one from 0 to " + Text.number(schedule.span()) + ".");
        }
        return slices.get(Math.min(slices.size() - 1, (int) (time * slices.size() / schedule.span() + 1e-9)));
    }

    /** One row per slice and strategy, with the middle of the slice as "time", the members and the main measures. */
    @Override
    public Table table() {
        Table table =
                slices.stream().map(Comparison::table).reduce(Table::append).orElseThrow();
        int rules = table.rowCount() / slices.size();
        table.insertColumn(
                0,
                DoubleColumn.create(
                        "time",
                        IntStream.range(0, table.rowCount())
                                .map(row -> row / rules)
                                .mapToDouble(slice -> (slice + 0.5) * schedule.span() / slices.size())));
        return with(table, "members", SimulationResult::members).setName("over time");
    }

    /** The same table with the "cost rate" at an α. */
    public Table table(double alpha) {
        return with(table(), "cost rate", result -> result.costRate(alpha));
    }

    private Table with(Table table, String name, Function<SimulationResult, Estimate> measure) {
        List<Estimate> estimates = results().stream().map(measure).toList();
        return table.addColumns(
                DoubleColumn.create(name, estimates.stream().mapToDouble(Estimate::mean)),
                DoubleColumn.create(name + Text.PLUS_MINUS, estimates.stream().mapToDouble(Estimate::halfWidth)));
    }

    private List<SimulationResult> results() {
        return slices.stream().flatMap(slice -> slice.results().stream()).toList();
    }

    /** Why the intervals may mislead and what to do about it, and whether limits refused a rule's moves. */
    public List<String> notices() {
        return notices;
    }

    @Override
    public String toString() {
        return Text.count(slices.get(0).results().size(), "rule") + " in " + Text.count(slices.size(), "slice")
                + " from time 0 to " + Text.number(schedule.span()) + ", with 95% intervals from "
                + Text.count(replications, "replication") + ". Factors are read at least every "
                + Text.number(schedule.resolution()) + (notices().isEmpty() ? "" : ". " + String.join(" ", notices()));
    }
}
