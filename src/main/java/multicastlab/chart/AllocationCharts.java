package multicastlab.chart;

import java.util.Optional;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.network.Text;
import multicastlab.study.AllocatorCheck;
import multicastlab.study.AllocatorTrial;

/** Drawings of static problems, their allocations and counterexamples. */
final class AllocationCharts {
    /** A drawing that nobody asked for must not hold up a cell. */
    private static final int MAX_UNASKED_LINKS = 3000;

    private AllocationCharts() {}

    static Chart problem(AllocationProblem problem) {
        return Charts.network(problem.network(), problem.servers(), problem.receivers())
                .title(problem.toString());
    }

    static Chart trees(Allocation allocation) {
        return Charts.trees(allocation.forest()).title(summary(allocation));
    }

    private static String summary(Allocation allocation) {
        return "Cost " + Text.number(allocation.cost()) + ", mean delay " + Text.number(allocation.meanDelay());
    }

    static Chart counterexample(AllocatorTrial trial) {
        Chart given = trial.answer()
                .map(answer -> trees(answer).title("The allocator. " + summary(answer)))
                .orElseGet(() -> problem(trial.problem()).title("The allocator has no valid answer here"));
        Chart optimum = trees(trial.optimum()).title("The optimum. " + summary(trial.optimum()));
        return Charts.panels(given, optimum).title("A counterexample: " + trial.problem());
    }

    static Optional<Chart> of(Object result) {
        if (result instanceof Allocation allocation && isSmall(allocation.problem())) {
            return Optional.of(trees(allocation));
        }
        if (result instanceof AllocationProblem problem && isSmall(problem)) {
            return Optional.of(problem(problem));
        }
        return result instanceof AllocatorCheck check
                ? check.counterexample().map(AllocationCharts::counterexample)
                : Optional.empty();
    }

    private static boolean isSmall(AllocationProblem problem) {
        return Math.max(problem.network().nodes().size(), problem.network().linkCount()) <= MAX_UNASKED_LINKS;
    }
}
