package multicastlab.study.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import multicastlab.dynamic.Strategy;
import multicastlab.progress.Parallel;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.SimulationResult;

/**
 * The rules' standings at every α. A rule that ignores α has a cost rate that is a straight line in it, so one run
 * tells all. The cost-aware rule behaves differently for each α, and is run again at a few settings; at any α, the
 * cheapest of the two nearest and the first stands for it.
 */
public final class AlphaScan {
    /**
     * The settings, as the ratio of the cost rate's tree term to its transition term. Even steps in α would all fall on
     * one side for rates per second, and on the other for rates per week.
     */
    private static final double[] TERM_RATIOS = {1 / 9.0, 1 / 3.0, 1, 3, 9, 27};

    private static final int HALVINGS = 20;

    private final List<SimulationResult> given;
    private final int costAware;
    private final BlockingCharge charge;
    private final double home;
    private final NavigableMap<Double, SimulationResult> settings = new TreeMap<>();

    /** Takes the rules' results in a simulation, among which the cost-aware rule is set for α = {@code home}. */
    public AlphaScan(Simulation simulation, List<Strategy> rules, List<SimulationResult> results, double home) {
        given = results;
        this.home = home;
        costAware = rules.indexOf(Strategy.costAware(home));
        charge = BlockingCharge.of(simulation.session());
        SimulationResult plain = results.get(rules.indexOf(Strategy.nearestServer()));
        double trees = plain.treeCost().mean();
        double changes = plain.transitionCostRate().mean();
        DoubleStream inner = DoubleStream.of(TERM_RATIOS).map(ratio -> ratio * changes / (ratio * changes + trees));
        double[] alphas = DoubleStream.concat(DoubleStream.of(0, 1), inner)
                .filter(alpha -> !Double.isNaN(alpha) && alpha != home)
                .distinct()
                .toArray();
        List<SimulationResult> runs =
                Parallel.map("Trying other α", alphas.length, i -> simulation.run(Strategy.costAware(alphas[i])));
        for (int i = 0; i < alphas.length; i++) {
            settings.put(alphas[i], runs.get(i));
        }
        settings.put(home, results.get(costAware));
    }

    private AlphaScan(AlphaScan anew) {
        given = anew.given;
        costAware = anew.costAware;
        charge = anew.charge;
        home = anew.home;
        anew.settings.keySet().forEach(alpha -> settings.put(alpha, given.get(costAware)));
    }

    /** The same scan, but the cost-aware rule keeps its first setting at every α. */
    public AlphaScan withFirstSetting() {
        return new AlphaScan(this);
    }

    /** The α for which the cost-aware rule was run, rising from 0 to 1. */
    public List<Double> settings() {
        return List.copyOf(settings.keySet());
    }

    /** The rules' results in the given order, with the cost-aware rule set for an α. */
    public List<SimulationResult> resultsAt(double alpha) {
        List<SimulationResult> tried = List.of(
                given.get(costAware),
                Objects.requireNonNull(settings.floorEntry(alpha)).getValue(),
                Objects.requireNonNull(settings.ceilingEntry(alpha)).getValue());
        List<SimulationResult> results = new ArrayList<>(given);
        results.set(costAware, new Standings(charge, tried, alpha).best());
        return results;
    }

    public Standings standingsAt(double alpha) {
        return new Standings(charge, resultsAt(alpha), alpha);
    }

    /**
     * Where a rule stays best or tied, around the α for which it was chosen.
     *
     * @param below the number of the rule that is best just below {@code low}; of the same rule if that is 0
     * @param above likewise just above {@code high}
     */
    public record Span(double low, int below, double high, int above) {}

    private record End(double alpha, int successor) {}

    /** For the rule with this number. */
    public Span span(int rule) {
        End low = end(rule, settings.headMap(home, false).descendingKeySet());
        End high = end(rule, settings.tailMap(home, false).keySet());
        return new Span(low.alpha, low.successor, high.alpha, high.successor);
    }

    /** Goes from setting to setting until the rule is beaten, and then halves that step. */
    private End end(int rule, Iterable<Double> outwards) {
        double inside = home;
        for (double next : outwards) {
            if (!holds(rule, next)) {
                return between(rule, inside, next);
            }
            inside = next;
        }
        return new End(inside, rule);
    }

    private End between(int rule, double holding, double beaten) {
        double inside = holding;
        double outside = beaten;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (inside + outside) / 2;
            if (holds(rule, middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return new End(inside, resultsAt(outside).indexOf(standingsAt(outside).best()));
    }

    private boolean holds(int rule, double alpha) {
        return standingsAt(alpha).isBestOrTied(resultsAt(alpha).get(rule));
    }
}
