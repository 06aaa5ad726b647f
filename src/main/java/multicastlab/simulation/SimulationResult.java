package multicastlab.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.dynamic.Alpha;
import multicastlab.network.Names;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What a simulation measured of one strategy, or the difference or ratio of two such results. Every measure has a 95%
 * interval. Immutable.
 */
public final class SimulationResult implements Tabular {
    /** A total per unit of another total. */
    private record Measure(ToDoubleFunction<Batch> total, ToDoubleFunction<Batch> per) {}

    /** What the measures rest on. */
    record Basis(
            List<String> servers,
            int batches,
            long events,
            List<String> baselines,
            boolean withRatios,
            boolean withLimits,
            boolean isPaired,
            Caveats caveats) {
        Basis with(String notice) {
            return new Basis(
                    servers, batches, events, baselines, withRatios, withLimits, isPaired, caveats.with(notice));
        }

        Basis and(Basis other, boolean pairs) {
            return new Basis(
                    servers.stream().filter(other.servers::contains).toList(),
                    batches,
                    Math.min(events, other.events),
                    Stream.concat(baselines.stream(), other.baselines.stream())
                            .distinct()
                            .toList(),
                    withRatios && other.withRatios,
                    withLimits || other.withLimits,
                    pairs || isPaired || other.isPaired,
                    pairs ? caveats.and(other.caveats).afterPairing() : caveats.and(other.caveats));
        }
    }

    private final String name;
    private final Basis basis;
    private final Function<Measure, Samples> samples;
    private final List<String> ownMeasures;

    private SimulationResult(String name, Basis basis, List<String> ownMeasures, Function<Measure, Samples> samples) {
        this.ownMeasures = ownMeasures;
        this.name = name;
        this.basis = basis;
        this.samples = samples;
    }

    static SimulationResult of(String name, Basis basis, List<Batch> batches) {
        long refused = batches.stream().mapToLong(batch -> batch.refusedMoves).sum();
        return new SimulationResult(
                name,
                refused == 0
                        ? basis
                        : basis.with("The limits refused " + Text.count(refused, "move") + " of " + name + "."),
                List.copyOf(batches.get(0).ownTotals.keySet()),
                measure -> Samples.of(batches, measure.total).over(Samples.of(batches, measure.per)));
    }

    /**
     * The mean of independent results at equal weight, such as one strategy's on several random networks. Its
     * intervals come from the spread between them, and it can be paired with another mean over the same networks.
     */
    public static SimulationResult meanOf(List<SimulationResult> results) {
        List<SimulationResult> parts = List.copyOf(results);
        Basis common = parts.stream()
                .map(part -> part.basis)
                .reduce((one, other) -> one.and(other, false))
                .orElseThrow(() -> new IllegalArgumentException("A mean needs at least one result."));
        long events = parts.stream().mapToLong(part -> part.basis.events).sum();
        return new SimulationResult(
                parts.stream().map(part -> part.name).distinct().collect(Collectors.joining(" or ")),
                new Basis(
                        common.servers,
                        parts.size(),
                        events,
                        common.baselines,
                        common.withRatios,
                        common.withLimits,
                        common.isPaired,
                        common.caveats.afterAveraging()),
                ownMeasuresOfAll(parts),
                measure -> Samples.meansOf(
                        parts.stream().map(part -> part.samples.apply(measure)).toList()));
    }

    static List<String> ownMeasuresOfAll(List<SimulationResult> results) {
        return results.get(0).ownMeasures.stream()
                .filter(own -> results.stream().allMatch(result -> result.ownMeasures.contains(own)))
                .toList();
    }

    /** The strategy's name. */
    public String name() {
        return name;
    }

    /** The servers whose load is known. */
    public List<String> servers() {
        return basis.servers;
    }

    /** The mean over time of the trees' cost. */
    public Estimate treeCost() {
        return estimate(batch -> batch.treeCostTime, batch -> batch.time);
    }

    /** The graft and prune cost per unit time. */
    public Estimate transitionCostRate() {
        return estimate(batch -> batch.transitionCost, batch -> batch.time);
    }

    /** The graft and prune cost per join or leave. */
    public Estimate transitionCostPerEvent() {
        return estimate(batch -> batch.transitionCost, batch -> batch.events);
    }

    /**
     * The graft and prune cost per event if each receiver that joins again paid for its whole prune and graft, even
     * where it comes back to the same links. The paper's §4 does not count those.
     */
    public Estimate grossTransitionCostPerEvent() {
        return estimate(batch -> batch.grossTransitionCost, batch -> batch.events);
    }

    /** α × tree cost + (1 − α) × transition cost rate. */
    public Estimate costRate(double alpha) {
        return estimate(costs(alpha));
    }

    private Samples costs(double alpha) {
        Alpha.checked(alpha);
        return samples.apply(new Measure(
                batch -> alpha * batch.treeCostTime + (1 - alpha) * batch.transitionCost, batch -> batch.time));
    }

    /**
     * By what share the cost rate lies above the {@linkplain DynamicBound floor} under all rules: 0.03 is 3%. The
     * interval is paired, because the floor is that of this run's own audiences. The first call for an α takes seconds.
     *
     * @throws IllegalArgumentException if the simulation {@linkplain Simulation#floorRefusal has no floor}
     */
    public Estimate gap(double alpha) {
        Samples costs = costs(alpha);
        if (basis.isPaired) {
            throw new IllegalArgumentException(name + " is no rule, so it has no gap. Ask each rule's own result.");
        }
        // The floor is known at some moments only, so there it is set against the trees' cost, which is always known.
        Samples floors = samples.apply(new Measure(batch -> alpha * batch.treeCostTime, batch -> batch.time))
                .minus(samples.apply(new Measure(
                        batch -> alpha * batch.momentTreeCost - batch.momentFloor(alpha),
                        batch -> batch.moments.size())));
        if (!(floors.mean() > 0)) {
            return costs.mean() == 0
                    ? new Estimate(0, 0)
                    : new Estimate(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        Estimate gap = estimate(costs.minus(floors).over(floors));
        double unseen = samples.apply(new Measure(batch -> batch.unseenFloor(alpha), batch -> 1))
                .mean();
        return new Estimate(gap.mean(), gap.halfWidth() + unseen / floors.mean());
    }

    /** The share of the joins that no server could admit within the session's limits. */
    public Estimate blockedShare() {
        return estimate(batch -> batch.blocked, batch -> batch.joins);
    }

    /** The mean number of members lost to blocking, if each blocked join had stayed for its receiver's mean stay. */
    public Estimate lostLoad() {
        return estimate(batch -> batch.lostTime, batch -> batch.time);
    }

    boolean hasLimits() {
        return basis.withLimits;
    }

    /** The members' mean path cost from their servers, over the time when there are members. */
    public Estimate meanPath() {
        return estimate(batch -> batch.meanPathTime, batch -> batch.occupiedTime);
    }

    /** The longest of the members' paths, over the time when there are members. */
    public Estimate longestPath() {
        return estimate(batch -> batch.longestPathTime, batch -> batch.occupiedTime);
    }

    /** The mean over time of the number of members. */
    public Estimate members() {
        return estimate(Batch::memberTime, batch -> batch.time);
    }

    /** The mean over time of the number of a server's receivers. */
    public Estimate load(String server) {
        return estimate(batch -> batch.loadTime(server), batch -> batch.time);
    }

    /** The receivers moved to another server per unit time. */
    public Estimate switchRate() {
        return estimate(batch -> batch.switched, batch -> batch.time);
    }

    /** The receivers moved to another server per join or leave. */
    public Estimate switchesPerEvent() {
        return estimate(batch -> batch.switched, batch -> batch.events);
    }

    /** A measure of your own, which {@link Simulation#measure} or {@link Simulation#measureRate} has added. */
    public Estimate measure(String own) {
        if (!ownMeasures.contains(own)) {
            throw new IllegalArgumentException(
                    ownMeasures.isEmpty()
                            ? "This run has no measure \"" + own + "\". Add it with the simulation's measure(…)."
                            : Names.unknown("measure", own, ownMeasures));
        }
        return estimate(batch -> batch.ownTotals.getOrDefault(own, 0.0), batch -> batch.time);
    }

    /** The mean over events of the tree cost divided by the baseline's. Needs {@link Simulation#againstKmb}. */
    public Estimate kmbRatio() {
        return perRatio(batch -> batch.ratioSum);
    }

    /** The share of events after which the trees cost at most so many times the baseline's, to three decimals. */
    public Estimate shareWithin(double ratio) {
        if (!(ratio >= 0 && ratio <= 100)) {
            throw new IllegalArgumentException("The ratio is " + Text.number(ratio) + ". Give one from 0 to 100.");
        }
        return perRatio(batch -> batch.ratiosWithin(ratio));
    }

    boolean hasRatios() {
        return basis.withRatios;
    }

    String ratioName() {
        return "ratio to " + String.join(" or ", basis.baselines);
    }

    private Estimate perRatio(ToDoubleFunction<Batch> total) {
        if (!basis.withRatios) {
            throw new IllegalStateException("This run has no " + ratioName() + ". Add againstKmb() to the simulation.");
        }
        return estimate(total, batch -> batch.ratios);
    }

    private Estimate estimate(ToDoubleFunction<Batch> total, ToDoubleFunction<Batch> per) {
        return estimate(samples.apply(new Measure(total, per)));
    }

    private Estimate estimate(Samples values) {
        Estimate estimate = values.estimate();
        return basis.caveats.bounded() ? estimate : new Estimate(estimate.mean(), Double.POSITIVE_INFINITY);
    }

    /** Each measure less the other result's, with a paired interval: narrow if both faced the same events. */
    public SimulationResult minus(SimulationResult other) {
        return paired(other, " − ", Samples::minus);
    }

    /** Each measure divided by the other result's, with a paired interval. */
    public SimulationResult over(SimulationResult other) {
        return paired(other, " / ", Samples::over);
    }

    private SimulationResult paired(SimulationResult other, String sign, BinaryOperator<Samples> combine) {
        Objects.requireNonNull(other, "The other result is null.");
        if (basis.batches != other.basis.batches) {
            throw new IllegalArgumentException("The results cannot be paired: one has " + basis.batches
                    + " batches or replications, the other " + other.basis.batches + ". Simulate both alike.");
        }
        return new SimulationResult(
                name + sign + other.name,
                basis.and(other.basis, true),
                ownMeasuresOfAll(List.of(this, other)),
                measure -> combine.apply(samples.apply(measure), other.samples.apply(measure)));
    }

    /** Why the intervals may mislead and what to do about it, and whether limits refused a rule's moves. */
    public List<String> notices() {
        return basis.caveats.notices();
    }

    /** One row per measure. */
    @Override
    public Table table() {
        Map<String, Estimate> rows = new LinkedHashMap<>();
        rows.put("tree cost", treeCost());
        rows.put("transition cost rate", transitionCostRate());
        if (hasLimits()) {
            rows.put("blocked share", blockedShare());
        }
        rows.put("transition cost per event", transitionCostPerEvent());
        rows.put("mean path", meanPath());
        rows.put("longest path", longestPath());
        rows.put("switches per event", switchesPerEvent());
        if (basis.withRatios) {
            rows.put(ratioName(), kmbRatio());
        }
        ownMeasures.forEach(own -> rows.put(own, measure(own)));
        basis.servers.forEach(server -> rows.put("load of " + server, load(server)));
        return Table.create(
                "measures",
                StringColumn.create("measure", rows.keySet()),
                DoubleColumn.create("mean", rows.values().stream().mapToDouble(Estimate::mean)),
                DoubleColumn.create(
                        "mean" + Text.PLUS_MINUS, rows.values().stream().mapToDouble(Estimate::halfWidth)));
    }

    /** How much was simulated, and these notices. */
    String footing(List<String> notices) {
        return " over " + Text.count(basis.events, "event") + ", with 95% intervals"
                + (notices.isEmpty() ? "" : ". " + String.join(" ", notices));
    }

    @Override
    public String toString() {
        return name + footing(notices());
    }
}
