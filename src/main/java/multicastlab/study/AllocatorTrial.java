package multicastlab.study;

import java.util.Objects;
import java.util.Optional;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.network.Metric;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;

/** What an allocator made of one problem of an {@link AllocatorCheck}, beside the optimum. Immutable. */
public final class AllocatorTrial {
    private final Metric goal;
    private final Allocation optimum;
    private final @Nullable Allocation answer;
    private final @Nullable Throwable error;

    private AllocatorTrial(Metric goal, Allocation optimum, @Nullable Allocation answer, @Nullable Throwable error) {
        this.goal = goal;
        this.optimum = optimum;
        this.answer = answer;
        this.error = error;
    }

    static AllocatorTrial run(Allocator allocator, AllocationProblem problem, Metric goal) {
        Allocation optimum = (goal == Metric.DELAY ? Allocators.minimumDelay() : Allocators.exact()).allocate(problem);
        return Attempt.of(
                () -> {
                    Allocation answer =
                            Objects.requireNonNull(allocator.allocate(problem), "The allocator returned null.");
                    // Checked again, since it may be the answer to an easier problem.
                    return new AllocatorTrial(goal, optimum, Allocation.of(problem, answer.forest()), null);
                },
                error -> new AllocatorTrial(goal, optimum, null, error));
    }

    /** The problem, to run the allocator on again. */
    public AllocationProblem problem() {
        return optimum.problem();
    }

    /** The best allocation of the problem. */
    public Allocation optimum() {
        return optimum;
    }

    /** The allocator's result; empty if it threw an exception or broke a rule. */
    public Optional<Allocation> answer() {
        return Optional.ofNullable(answer);
    }

    double ratio() {
        double value = value(Objects.requireNonNull(answer));
        return value == value(optimum) ? 1 : value / value(optimum);
    }

    boolean isLike(AllocatorTrial other) {
        if (error == null || other.error == null) {
            return error == null && other.error == null;
        }
        return error.getClass().equals(other.error.getClass());
    }

    private double value(Allocation allocation) {
        return goal == Metric.DELAY ? allocation.meanDelay() : allocation.cost();
    }

    @Override
    public String toString() {
        return problem() + ". "
                + (answer == null
                        ? "The allocator gave no valid answer: " + error
                        : "The allocator's " + (goal == Metric.DELAY ? "mean delay" : "cost") + " is "
                                + Text.number(value(answer)) + ", and the optimum is " + Text.number(value(optimum))
                                + ".");
    }
}
