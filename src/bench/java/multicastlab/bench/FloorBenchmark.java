package multicastlab.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import multicastlab.dynamic.Strategy;
import multicastlab.progress.Parallel;
import multicastlab.simulation.Comparison;
import multicastlab.simulation.DynamicBound;
import multicastlab.simulation.Estimate;
import multicastlab.simulation.Simulation;
import multicastlab.study.Setup;
import multicastlab.topology.RealMaps;
import tech.tablesaw.api.Table;

/** The time that the floor takes, and how far above it the rules lie. */
final class FloorBenchmark implements Benchmark {
    private static final List<Double> ALPHAS = List.of(0.1, 0.5, 0.9);
    private static final List<Double> LEAVE_RATES = List.of(0.05, 1.0);
    private static final int SERVERS = 4;

    @Override
    public List<Row> rows() {
        return List.of(
                new Row(
                        "floor-time",
                        "The gap of rentOrBuy(0.5) on Setup.recovered(), with its plan and 200,000 events",
                        "DynamicBound's cost rate alone",
                        "within ±0.5 points in 10 s",
                        FloorBenchmark::time),
                gapRow("floor-stock", "Setup.stock()", Setup.stock()),
                gapRow("floor-recovered", "Setup.recovered()", Setup.recovered()),
                new Row(
                        "floor-maps",
                        "The gaps on every second real map of 40 nodes or more, 20% present, 20,000 events",
                        "",
                        "rentOrBuy within 3% on average and 8% everywhere",
                        () -> gaps(unseenMaps(), 20, 20_000)));
    }

    private static Row gapRow(String name, String what, Setup setup) {
        return new Row(
                name,
                "The gaps on " + what + ", 5% present, 100,000 events",
                "",
                "rentOrBuy within 8% everywhere",
                () -> gaps(List.of(setup), 5, 100_000));
    }

    private static Result time() {
        Simulation simulation = Setup.recovered().simulation(1, SERVERS, 5);
        Timed<Estimate> gap = Timed.once(() -> simulation
                .events(20_000)
                .replications(10)
                .run(Strategy.rentOrBuy(0.5))
                .gap(0.5));
        Timed<Estimate> floor =
                Timed.once(() -> DynamicBound.of(simulation.session(), 0.5).costRate());
        return Result.of(gap.seconds())
                .beside(floor.seconds())
                .metIf(gap.seconds() <= 10 && gap.value().halfWidth() <= 0.005)
                .note(
                        "The gap is %.2f ± %.2f%%.",
                        100 * gap.value().mean(), 100 * gap.value().halfWidth())
                .note("The floor is %s.", floor.value());
    }

    /** The rule was developed on the first, the third and so on. Of a network's snapshots, the last counts. */
    private static List<Setup> unseenMaps() {
        Table all = RealMaps.table();
        Map<String, String> latest = new TreeMap<>();
        for (String name :
                all.where(all.intColumn("nodes").isGreaterThanOrEqualTo(40)).stringColumn("map")) {
            latest.put(name.startsWith("topozoo") ? name.replaceAll("\\d+$", "") : name, name);
        }
        List<String> names = List.copyOf(latest.values());
        return IntStream.range(0, names.size() / 2)
                .mapToObj(i -> Setup.of(names.get(2 * i + 1), RealMaps.open(names.get(2 * i + 1))))
                .toList();
    }

    /** The gaps in percent of the rent-or-buy rule, the cost-aware one and the best of the paper's five. */
    private record Gaps(String setup, double rentOrBuy, double halfWidth, double costAware, double paper) {}

    private static Result gaps(List<Setup> setups, int percent, int events) {
        long start = System.nanoTime();
        Result notes = Result.of(0);
        List<Gaps> all = new ArrayList<>();
        for (double leaveRate : LEAVE_RATES) {
            for (double alpha : ALPHAS) {
                List<Gaps> gaps = Parallel.map("Gaps", setups.size(), i -> {
                    Setup setup = setups.get(i).withLeaveRate(leaveRate);
                    return measure(
                            setups.get(i).toString(),
                            setup.simulation(1, SERVERS, percent).events(events),
                            alpha);
                });
                Gaps worst = gaps.stream()
                        .reduce((one, other) -> one.rentOrBuy < other.rentOrBuy ? other : one)
                        .orElseThrow();
                notes = notes.note(
                        "μ = %s, α = %s: rent or buy %.1f%% (worst %.1f ± %.1f%%, %s),"
                                + " cost-aware %.1f%%, best of five %.1f%%.",
                        leaveRate,
                        alpha,
                        gaps.stream().mapToDouble(Gaps::rentOrBuy).average().orElseThrow(),
                        worst.rentOrBuy,
                        worst.halfWidth,
                        worst.setup,
                        gaps.stream().mapToDouble(Gaps::costAware).average().orElseThrow(),
                        gaps.stream().mapToDouble(Gaps::paper).average().orElseThrow());
                all.addAll(gaps);
            }
        }
        double mean = all.stream().mapToDouble(Gaps::rentOrBuy).average().orElseThrow();
        long over = all.stream().filter(gaps -> gaps.rentOrBuy > 8).count();
        return new Result(
                        (System.nanoTime() - start) / 1e9,
                        null,
                        over == 0 && (setups.size() == 1 || mean <= 3),
                        notes.notes())
                .note("The mean is %.1f%%, and %d of %d are over 8%%.", mean, over, all.size());
    }

    private static Gaps measure(String name, Simulation simulation, double alpha) {
        List<Strategy> rules = new ArrayList<>(List.of(Strategy.rentOrBuy(alpha), Strategy.costAware(alpha)));
        rules.addAll(Strategy.paper());
        Comparison runs = simulation.compare(rules);
        List<Estimate> gaps = runs.results().stream().map(run -> run.gap(alpha)).toList();
        if (gaps.stream().anyMatch(gap -> gap.mean() + 3 * gap.halfWidth() < -1e-9)) {
            throw new IllegalStateException("A rule is measurably below the floor on " + name + ": " + gaps);
        }
        return new Gaps(
                name,
                100 * gaps.get(0).mean(),
                100 * gaps.get(0).halfWidth(),
                100 * gaps.get(1).mean(),
                100 * gaps.stream().skip(2).mapToDouble(Estimate::mean).min().orElseThrow());
    }
}
