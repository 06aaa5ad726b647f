package multicastlab.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import multicastlab.allocation.Allocator;
import multicastlab.network.Metric;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.study.internal.checks.AllocatorDemands;
import multicastlab.study.internal.checks.AllocatorDemands.Outcome;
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
    private final AllocatorDemands demands;
    private final List<Outcome> outcomes;
    private final @Nullable AllocatorTrial counterexample;

    private AllocatorCheck(Allocator allocator, Metric goal, double factor, boolean constrained) {
        demands = new AllocatorDemands(allocator, goal, factor, constrained);
        outcomes = demands.outcomes();
        counterexample = outcomes.stream()
                .filter(demands::fails)
                .findFirst()
                .map(failure -> new AllocatorTrial(demands.shrink(failure)))
                .orElse(null);
    }

    /** Checks that every result is a valid allocation of the problem that was asked. */
    public static AllocatorCheck of(Allocator allocator) {
        Objects.requireNonNull(allocator, "The allocator is null. Give one to check.");
        return new AllocatorCheck(allocator, Metric.COST, Double.POSITIVE_INFINITY, false);
    }

    /** Also demands at most this multiple of the optimum. A factor of 1 demands the optimum. */
    public AllocatorCheck within(double newFactor) {
        return new AllocatorCheck(demands.allocator(), demands.goal(), newFactor, demands.constrained());
    }

    /** Judges the mean delay instead of the cost. */
    public AllocatorCheck forDelay() {
        return new AllocatorCheck(demands.allocator(), Metric.DELAY, demands.factor(), demands.constrained());
    }

    /** Adds capacities and delay bounds that some allocation can meet. */
    public AllocatorCheck withConstraints() {
        return new AllocatorCheck(demands.allocator(), demands.goal(), demands.factor(), true);
    }

    /** Whether the allocator met every demand on every problem. */
    public boolean passed() {
        return counterexample == null;
    }

    /** A failure from which no node or link can be removed. */
    public Optional<AllocatorTrial> counterexample() {
        return Optional.ofNullable(counterexample);
    }

    /** How many problems failed, and how far the valid answers were from the optimum. */
    @Override
    public Table table() {
        List<Outcome> valid =
                outcomes.stream().filter(outcome -> outcome.answer() != null).toList();
        long failed = outcomes.stream().filter(demands::fails).count();
        long optimal = valid.stream().filter(outcome -> outcome.isWithin(1)).count();
        double worst = valid.stream().mapToDouble(Outcome::ratio).max().orElse(Double.NaN);
        return Table.create(
                "check",
                IntColumn.create("problems").append(outcomes.size()),
                IntColumn.create("failed").append((int) failed),
                IntColumn.create("optimal").append((int) optimal),
                DoubleColumn.create("worst ratio to the optimum").append(worst));
    }

    @Override
    public String toString() {
        if (counterexample != null) {
            return "Failed. Counterexample: " + counterexample;
        }
        double factor = demands.factor();
        return "Passed: " + Text.count(outcomes.size(), "valid allocation")
                + (Double.isFinite(factor) ? ", none above " + Text.number(factor) + " × the optimum" : "");
    }
}
