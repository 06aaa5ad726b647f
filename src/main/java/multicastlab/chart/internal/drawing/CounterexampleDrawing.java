package multicastlab.chart.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.chart.internal.figure.Picture;
import multicastlab.chart.internal.plotly.Theme;
import multicastlab.dynamic.Session;
import multicastlab.network.Forest;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.study.AllocatorTrial;
import multicastlab.study.RuleTrial;

/** Draws a check's failure with all that it turns on: costs, delays, limits, and who is served in another way. */
final class CounterexampleDrawing {
    private CounterexampleDrawing() {}

    static Picture of(AllocatorTrial trial) {
        AllocationProblem problem = trial.problem();
        Allocation optimum = trial.optimum();
        List<Allocation> shown =
                Stream.concat(trial.answer().stream(), Stream.of(optimum)).toList();
        NumberLabels costs = NumberLabels.of(shown.stream().mapToDouble(Allocation::cost));
        NumberLabels delays = NumberLabels.of(shown.stream().mapToDouble(Allocation::meanDelay));
        Function<Allocation, String> summary =
                one -> "Cost " + costs.label(one.cost()) + ", mean delay " + delays.label(one.meanDelay());
        Picture given = trial.answer()
                .map(answer ->
                        beside(answer.forest(), optimum.forest()).draw("The allocator. " + summary.apply(answer)))
                .orElseGet(() -> map(problem.network())
                        .terminals(problem.servers(), problem.receivers())
                        .draw("The allocator has no valid answer here"));
        Picture best = beside(optimum.forest(), shown.get(0).forest()).draw("The optimum. " + summary.apply(optimum));
        return pair(problem.toString(), given, best)
                .subtitled(key(
                        problem.network(),
                        problem.servers(),
                        problem::capacity,
                        problem.receivers(),
                        problem::delayBound));
    }

    static Picture of(RuleTrial trial) {
        Session session = trial.session();
        return trial.expected()
                .map(expected -> compared(trial, expected))
                .orElseGet(() -> beforeThrowing(trial))
                .subtitled(key(
                        session.network(),
                        session.servers(),
                        session::capacity,
                        session.receivers(),
                        session::delayBound));
    }

    private static Picture compared(RuleTrial trial, Forest expected) {
        Forest found = trial.trees();
        NumberLabels costs = NumberLabels.of(DoubleStream.of(found.cost(), expected.cost()));
        return pair(
                trial.story(),
                beside(found, expected).draw("The rule: cost " + costs.label(found.cost())),
                beside(expected, found).draw("Expected: cost " + costs.label(expected.cost())));
    }

    private static Picture beforeThrowing(RuleTrial trial) {
        String last = trial.events().get(trial.events().size() - 1);
        return map(trial.session().network())
                .trees(trial.trees())
                .nodes("last event", List.of(last), Theme.INK, "diamond-open", name -> "the rule fails at " + name)
                .draw("The rule fails at the end of: " + trial.story());
    }

    private static Picture pair(String story, Picture found, Picture expected) {
        return Picture.panels(2, List.of(found, expected)).titled("A counterexample: " + story);
    }

    /** The trees, with a mark on each receiver whose path is not the one that it has in the others. */
    private static NetworkDrawing beside(Forest trees, Forest others) {
        List<String> differing = trees.receivers().stream()
                .filter(name -> !others.receivers().contains(name)
                        || !trees.pathTo(name).equals(others.pathTo(name)))
                .toList();
        return map(trees.network())
                .trees(trees)
                .nodes(
                        "path differs",
                        differing,
                        Theme.INK,
                        "diamond-open",
                        name -> String.join(" → ", trees.pathTo(name)));
    }

    private static NetworkDrawing map(Network network) {
        return new NetworkDrawing(network).labellingDelays(hasDelays(network));
    }

    private static boolean hasDelays(Network network) {
        return network.links().stream().anyMatch(Link::hasOwnDelay);
    }

    /** What the links' labels mean, and the limits. */
    private static String key(
            Network network,
            List<String> servers,
            ToIntFunction<String> capacity,
            List<String> receivers,
            ToDoubleFunction<String> bound) {
        List<String> capacities = servers.stream()
                .filter(name -> capacity.applyAsInt(name) != AllocationProblem.UNLIMITED)
                .map(name -> capacity.applyAsInt(name) + " for " + name)
                .toList();
        List<String> bounds = receivers.stream()
                .filter(name -> Double.isFinite(bound.applyAsDouble(name)))
                .map(name -> Text.number(bound.applyAsDouble(name)) + " for " + name)
                .toList();
        List<String> sentences = new ArrayList<>();
        sentences.add(hasDelays(network) ? "Links show cost / delay." : "A link's number is its cost and its delay.");
        if (!capacities.isEmpty()) {
            sentences.add("Capacity: " + String.join(", ", capacities) + ".");
        }
        if (!bounds.isEmpty()) {
            sentences.add("Delay bound: " + String.join(", ", bounds) + ".");
        }
        return String.join(" ", sentences);
    }
}
