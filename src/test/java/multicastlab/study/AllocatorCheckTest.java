package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.chart.Charts;
import org.junit.jupiter.api.Test;

class AllocatorCheckTest {
    @Test
    void truePromisesPass() {
        AllocatorCheck check = AllocatorCheck.of(Allocators.kmb()).within(2);
        assertThat(check).hasToString("Passed: 300 valid allocations, none above 2 × the optimum");
        assertThat(check.table().intColumn("failed").asList()).containsExactly(0);
        assertThat(Charts.drawingOf(check)).isEmpty();
        assertThat(AllocatorCheck.of(Allocators.minimumDelay())
                        .forDelay()
                        .withConstraints()
                        .within(1)
                        .passed())
                .isTrue();
    }

    @Test
    void aFalsePromiseGivesASmallCounterexampleThatIsDrawn() {
        AllocatorCheck check = AllocatorCheck.of(Allocators.shortestPath()).within(1);
        AllocatorTrial trial = check.counterexample().orElseThrow();
        assertThat(Allocators.shortestPath().allocate(trial.problem()).cost())
                .isEqualTo(trial.answer().orElseThrow().cost())
                .isGreaterThan(trial.optimum().cost());
        assertThat(trial.problem().network().linkCount()).isLessThanOrEqualTo(4);
        assertThat(check.table().intColumn("failed").getInt(0)
                        + check.table().intColumn("optimal").getInt(0))
                .isEqualTo(300);
        assertThat(Charts.drawingOf(check).orElseThrow().toString()).startsWith("A counterexample");
    }

    @Test
    void anInvalidAnswerIsExplained() {
        AllocatorCheck check = AllocatorCheck.of(problem -> Allocation.of(problem, List.of()));
        assertThat(check.toString()).startsWith("Failed.").contains("Not served: ");
        assertThat(Charts.drawingOf(check)).isPresent();
    }

    @Test
    void theAnswerToAnEasierProblemDoesNotCount() {
        Allocator cheat = problem -> Allocators.kmb()
                .allocate(AllocationProblem.of(problem.network(), problem.servers(), problem.receivers()));
        assertThat(AllocatorCheck.of(cheat).passed()).isTrue();
        assertThat(AllocatorCheck.of(cheat).withConstraints().toString()).containsPattern("its (capacity|bound) is");
    }

    @Test
    void anInterruptIsNoCounterexample() {
        assertThatThrownBy(() -> AllocatorCheck.of(problem -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void endlessRecursionAndFailedAssertionsAreCounterexamples() {
        assertThat(AllocatorCheck.of(AllocatorCheckTest::endless).toString()).contains("Failed.", "StackOverflowError");
        assertThat(AllocatorCheck.of(problem -> {
                            throw new AssertionError("not yet");
                        })
                        .toString())
                .contains("Failed.", "not yet");
    }

    private static Allocation endless(AllocationProblem problem) {
        return problem.receivers().isEmpty() ? Allocation.of(problem, List.of()) : endless(problem);
    }
}
