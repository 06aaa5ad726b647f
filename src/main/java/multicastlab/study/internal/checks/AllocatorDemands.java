package multicastlab.study.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/** What a check demands of an allocator: a valid answer to each small problem, within a factor of the optimum. */
public record AllocatorDemands(Allocator allocator, Metric goal, double factor, boolean constrained) {
    private static final int PROBLEMS = 300;

    /** What the allocator made of one problem: a valid answer, or an error. */
    public record Outcome(
            Metric goal,
            Allocation optimum,
            @Nullable Allocation answer,
            @Nullable Throwable error) {
        /** Whether there is an answer, of at most this multiple of the optimum. */
        public boolean isWithin(double factor) {
            return answer != null && !Factor.exceeds(ratio(), factor);
        }

        /** The value of a valid answer over that of the optimum. */
        public double ratio() {
            double value = value(Objects.requireNonNull(answer));
            return value == value(optimum) ? 1 : value / value(optimum);
        }

        boolean isLike(Outcome other) {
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
            return optimum.problem() + ". "
                    + (answer == null
                            ? "The allocator gave no valid answer: " + error
                            : "The allocator's " + (goal == Metric.DELAY ? "mean delay" : "cost") + " is "
                                    + Text.number(value(answer)) + ", and the optimum is " + Text.number(value(optimum))
                                    + ".");
        }
    }

    public AllocatorDemands {
        Factor.check(factor);
    }

    /** Tries every problem, on one thread, because an allocator from a cell may keep state. */
    public List<Outcome> outcomes() {
        List<Outcome> outcomes = new ArrayList<>();
        try (Progress progress = Progress.start("Checking the allocator", PROBLEMS)) {
            for (AllocationProblem problem : SmallProblems.list(PROBLEMS, constrained)) {
                progress.advance(1);
                outcomes.add(outcome(problem));
            }
        }
        return outcomes;
    }

    private Outcome outcome(AllocationProblem problem) {
        Allocation optimum = (goal == Metric.DELAY ? Allocators.minimumDelay() : Allocators.exact()).allocate(problem);
        return Attempt.of(
                () -> new Outcome(goal, optimum, validAnswer(problem), null),
                error -> new Outcome(goal, optimum, null, error));
    }

    private Allocation validAnswer(AllocationProblem problem) {
        Allocation answer = Objects.requireNonNull(allocator.allocate(problem), "The allocator returned null.");
        // Checked again, since it may be the answer to an easier problem.
        return Allocation.of(problem, answer.forest());
    }

    public boolean fails(Outcome outcome) {
        return !outcome.isWithin(factor);
    }

    /** A failure of the same kind from which no role, node or link can be removed. */
    public Outcome shrink(Outcome failure) {
        AllocationProblem problem = failure.optimum.problem();
        Network network = problem.network();
        Stream<String> routers = network.nodes().stream()
                .filter(node -> !problem.servers().contains(node)
                        && !problem.receivers().contains(node));
        Stream<AllocationProblem> fewerRoles =
                network.nodes().stream().flatMap(node -> SmallProblems.withoutRoles(problem, node));
        return Stream.concat(fewerRoles, SmallProblems.smaller(network, routers).map(problem::withNetwork))
                .filter(AllocationProblem::isFeasible)
                .map(this::outcome)
                // A failure of another kind, such as a crash on a new island, would hide the one that was found.
                .filter(outcome -> fails(outcome) && outcome.isLike(failure))
                .findFirst()
                .map(this::shrink)
                .orElse(failure);
    }
}
