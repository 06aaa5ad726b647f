package multicastlab.study;

import java.util.Optional;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.study.internal.checks.AllocatorDemands.Outcome;

/** What an allocator made of one problem of an {@link AllocatorCheck}, beside the optimum. Immutable. */
public final class AllocatorTrial {
    private final Outcome outcome;

    AllocatorTrial(Outcome outcome) {
        this.outcome = outcome;
    }

    /** The problem, to run the allocator on again. */
    public AllocationProblem problem() {
        return optimum().problem();
    }

    /** The best allocation of the problem. */
    public Allocation optimum() {
        return outcome.optimum();
    }

    /** The allocator's result; empty if it threw an exception or broke a rule. */
    public Optional<Allocation> answer() {
        return Optional.ofNullable(outcome.answer());
    }

    @Override
    public String toString() {
        return outcome.toString();
    }
}
