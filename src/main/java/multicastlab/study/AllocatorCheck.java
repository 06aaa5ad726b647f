package multicastlab.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Tries an allocator on 300 small problems and compares it with the optimum. The problems have ties, links that cost
 * nothing, and receivers on servers' nodes. The first failure is cut down to a small counterexample, which a notebook
 * draws. Passing is evidence, not proof. Immutable; each step runs the check at once.
 *
 * <pre>{@code
 * AllocatorCheck.of(mine)             // does it always return a valid allocation?
 * AllocatorCheck.of(mine).within(2)   // and never at more than twice the least cost?
 * }</pre>
 */
public final class AllocatorCheck implements Tabular {
    private static final int PROBLEMS = 300;

    private final Allocator allocator;
    private final Metric goal;
    private final double factor;
    private final boolean constrained;
    private final List<AllocatorTrial> trials;
    private final @Nullable AllocatorTrial counterexample;

    private AllocatorCheck(Allocator allocator, Metric goal, double factor, boolean constrained) {
        this.allocator = allocator;
        this.goal = goal;
        this.factor = factor;
        this.constrained = constrained;
        // One thread, because an allocator from a cell may keep state.
        try (Progress progress = Progress.start("Checking the allocator", PROBLEMS)) {
            trials = SmallProblems.list(PROBLEMS, constrained).stream()
                    .map(problem -> {
                        progress.advance(1);
                        return trial(problem);
                    })
                    .toList();
        }
        counterexample = trials.stream()
                .filter(this::fails)
                .findFirst()
                .map(this::shrink)
                .orElse(null);
    }

    /** Checks that every result is a valid allocation of the problem that was asked. */
    public static AllocatorCheck of(Allocator allocator) {
        Objects.requireNonNull(allocator, "The allocator is null. Give one to check.");
        return new AllocatorCheck(allocator, Metric.COST, Double.POSITIVE_INFINITY, false);
    }

    /** Also demands at most this multiple of the optimum. A factor of 1 demands the optimum. */
    public AllocatorCheck within(double newFactor) {
        if (!(newFactor >= 1)) {
            throw new IllegalArgumentException("The factor is " + Text.number(newFactor) + ". Give 1 or more.");
        }
        return new AllocatorCheck(allocator, goal, newFactor, constrained);
    }

    /** Judges the mean delay instead of the cost. */
    public AllocatorCheck forDelay() {
        return new AllocatorCheck(allocator, Metric.DELAY, factor, constrained);
    }

    /** Adds capacities and delay bounds that some allocation can meet. */
    public AllocatorCheck withConstraints() {
        return new AllocatorCheck(allocator, goal, factor, true);
    }

    /** Whether the allocator met every demand on every problem. */
    public boolean passed() {
        return counterexample == null;
    }

    /** A failure from which no node or link can be removed. */
    public Optional<AllocatorTrial> counterexample() {
        return Optional.ofNullable(counterexample);
    }

    private AllocatorTrial trial(AllocationProblem problem) {
        return AllocatorTrial.run(allocator, problem, goal);
    }

    private boolean fails(AllocatorTrial trial) {
        return trial.answer().isEmpty() || trial.ratio() > factor * (1 + 1e-9);
    }

    private AllocatorTrial shrink(AllocatorTrial failure) {
        AllocationProblem problem = failure.problem();
        Network network = problem.network();
        Stream<Network> fewerNodes = network.nodes().stream()
                .filter(node -> !problem.servers().contains(node)
                        && !problem.receivers().contains(node))
                .map(network::withoutNode);
        Stream<Network> fewerLinks = network.links().stream().map(link -> network.withoutLink(link.from(), link.to()));
        Stream<AllocationProblem> fewerRoles = network.nodes().stream().flatMap(node -> withoutRoles(problem, node));
        return Stream.concat(fewerRoles, Stream.concat(fewerNodes, fewerLinks).map(problem::withNetwork))
                .filter(AllocationProblem::isFeasible)
                .map(this::trial)
                // A failure of another kind, such as a crash on a new island, would hide the one that was found.
                .filter(trial -> fails(trial) && trial.isLike(failure))
                .findFirst()
                .map(this::shrink)
                .orElse(failure);
    }

    /** The problem in which a server or receiver is a mere router, if that leaves one of each. */
    private static Stream<AllocationProblem> withoutRoles(AllocationProblem problem, String node) {
        List<String> servers =
                problem.servers().stream().filter(name -> !name.equals(node)).toList();
        List<String> receivers =
                problem.receivers().stream().filter(name -> !name.equals(node)).toList();
        boolean same = servers.equals(problem.servers()) && receivers.equals(problem.receivers());
        if (same || servers.isEmpty() || receivers.isEmpty()) {
            return Stream.empty();
        }
        AllocationProblem smaller = AllocationProblem.of(problem.network(), servers, receivers);
        for (String server : servers) {
            smaller = smaller.withCapacity(server, problem.capacity(server));
        }
        for (String receiver : receivers) {
            smaller = smaller.withDelayBound(receiver, problem.delayBound(receiver));
        }
        return Stream.of(smaller);
    }

    /** How many problems failed, and how far the valid answers were from the optimum. */
    @Override
    public Table table() {
        double[] ratios = trials.stream()
                .filter(trial -> trial.answer().isPresent())
                .mapToDouble(AllocatorTrial::ratio)
                .toArray();
        long failed = trials.stream().filter(this::fails).count();
        long optimal =
                DoubleStream.of(ratios).filter(ratio -> ratio <= 1 + 1e-9).count();
        return Table.create(
                "check",
                IntColumn.create("problems").append(trials.size()),
                IntColumn.create("failed").append((int) failed),
                IntColumn.create("optimal").append((int) optimal),
                DoubleColumn.create("worst ratio to the optimum")
                        .append(DoubleStream.of(ratios).max().orElse(Double.NaN)));
    }

    @Override
    public String toString() {
        if (counterexample != null) {
            return "Failed. Counterexample: " + counterexample;
        }
        return "Passed: " + Text.count(trials.size(), "valid allocation")
                + (Double.isFinite(factor) ? ", none above " + Text.number(factor) + " × the optimum" : "");
    }
}
