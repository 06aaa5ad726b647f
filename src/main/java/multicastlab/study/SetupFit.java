package multicastlab.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import multicastlab.dynamic.Strategy;
import multicastlab.simulation.Comparison;
import tech.tablesaw.api.Table;

/** How far set-ups are from the four numbers that the paper's text gives of Figure 9. */
final class SetupFit {
    /** The paper's share of a rule's trees within a ratio to KMB, or a ceiling on that share. */
    private record Target(String name, Strategy rule, double ratio, double share, boolean isCeiling) {
        double ours(Setup setup, Comparison pooled) {
            return pooled.of(setup.rule(rule)).shareWithin(ratio).mean();
        }

        double miss(double ours) {
            return isCeiling ? Math.max(0, ours - share) : ours - share;
        }
    }

    private static final List<Target> TARGETS = List.of(
            new Target("random", Strategy.random(), 1.4, 0.27, false),
            new Target("adjusted", Strategy.nearestNode().withAdjustment(), 1.15, 0.78, false),
            new Target("nearest tree", Strategy.nearestTree(), 1.15, 0.20, false),
            new Target("nearest server", Strategy.nearestServer(), 1.15, 0.15, true));
    private static final List<Integer> SERVERS = List.of(2, 4, 8, 16);
    private static final List<Integer> PERCENTS = List.of(5, 10, 20, 30);
    private static final int WARM_UP = 800;
    private static final int EVENTS = 750;
    private static final int KMB_EVERY = 50;

    private SetupFit() {}

    /** The distance is the root mean square of the four misses. All numbers are percentage points. */
    static Table rank(List<Setup> setups, List<Integer> seeds) {
        // Set-ups that differ only in their rules share their networks, events and baseline.
        Map<Setup, List<Setup>> groups = setups.stream()
                .collect(Collectors.groupingBy(setup ->
                        setup.without(Reading.SHORT_RANDOM_GRAFT, Reading.BUSY_TREES_ONLY, Reading.ALL_TIED_PATHS)));
        Map<Setup, List<Double>> shares =
                Sweep.over("set-up", List.copyOf(groups.values())).map(group -> shares(group, seeds)).values().stream()
                        .flatMap(group -> group.entrySet().stream())
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        Sweep<List<Double>> rows = Sweep.over("set-up", setups).map(shares::get);
        for (Target target : TARGETS) {
            rows = rows.measure(target.name, ours -> points(ours.get(TARGETS.indexOf(target))));
        }
        return rows.measure("distance", ours -> points(distance(ours))).table().sortOn("distance", "set-up");
    }

    private static Map<Setup, List<Double>> shares(List<Setup> group, List<Integer> seeds) {
        List<Strategy> rules = group.stream()
                .flatMap(setup -> TARGETS.stream().map(target -> setup.rule(target.rule)))
                .distinct()
                .toList();
        Comparison pooled = Comparison.meanOf(group.get(0)
                .simulations(seeds, SERVERS, PERCENTS)
                .map(simulation -> simulation
                        .warmUp(WARM_UP)
                        .events(EVENTS)
                        .againstKmb(KMB_EVERY)
                        .compare(rules))
                .values());
        return group.stream()
                .distinct()
                .collect(Collectors.toMap(
                        setup -> setup,
                        setup -> TARGETS.stream()
                                .map(target -> target.ours(setup, pooled))
                                .toList()));
    }

    private static double distance(List<Double> ours) {
        return Math.sqrt(TARGETS.stream()
                .mapToDouble(target -> target.miss(ours.get(TARGETS.indexOf(target))))
                .map(miss -> miss * miss)
                .average()
                .orElseThrow());
    }

    private static double points(double share) {
        return Math.round(10_000 * share) / 100.0;
    }
}
