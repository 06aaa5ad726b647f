package multicastlab.allocation;

import static multicastlab.allocation.Problems.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import multicastlab.CostKind;
import multicastlab.progress.Parallel;
import multicastlab.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads, time limits and progress of {@code best()}. The timeout only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongSearchTest {
    private static final BestAllocator ENDLESS = Allocators.best().withEffort(Integer.MAX_VALUE);

    private static void assertSameOnAnyThreads(AllocationProblem problem) {
        BestAllocator best = Allocators.best().withEffort(16);
        Allocation alone = Parallel.withThreads(1, () -> best.allocate(problem));
        assertThat(Parallel.withThreads(3, () -> best.allocate(problem)).table().printAll())
                .isEqualTo(alone.table().printAll());
        double kmb = Allocators.kmb().allocate(problem).cost();
        assertThat(alone.cost()).isLessThan(kmb + near(kmb).value);
    }

    @ParameterizedTest
    @EnumSource(CostKind.class)
    void startsAndWindowsGiveTheSameOnAnyNumberOfThreads(CostKind kind) {
        assertSameOnAnyThreads(Problems.grid(kind, 1, 45, 150));
    }

    @Test
    void annealingGivesTheSameOnAnyNumberOfThreads() {
        assertSameOnAnyThreads(Problems.hypercube(9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.MIN_VALUE, 0.01, 0.3})
    void aTimeLimitEndsAnEndlessSearchNoWorseThanGreedy(double seconds) {
        AllocationProblem cube = Problems.hypercube(9);
        AllocationProblem limited = Problems.grid(CostKind.WHOLE, 1, 10, 20).withCapacity(10);
        for (AllocationProblem problem : List.of(cube, Problems.grid(CostKind.WHOLE, 1, 60, 400), limited)) {
            assertThat(ENDLESS.withTimeLimit(seconds).allocate(problem).cost())
                    .isLessThanOrEqualTo(
                            Allocators.greedyCost().allocate(problem).cost());
        }
    }

    @Test
    void aTimeLimitThatIsNotReachedChangesNothing() {
        AllocationProblem cube = Problems.hypercube(6);
        assertThat(Allocators.best().withTimeLimit(1e9).allocate(cube).table().printAll())
                .isEqualTo(Allocators.best().allocate(cube).table().printAll());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN})
    void aTimeLimitMustBeAboveZero(double seconds) {
        assertThatThrownBy(() -> Allocators.best().withTimeLimit(seconds))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("The time limit is");
    }

    @Test
    void theBarShowsCostAndBoundAndAnInterruptEndsTheSearch() {
        List<String> labels = new CopyOnWriteArrayList<>();
        Thread searching = Thread.currentThread();
        Progress.reportTo(new Progress.Listener() {
            @Override
            public void advanced(Progress work, long done, long total) {
                labels.add(work.label());
                searching.interrupt();
            }

            @Override
            public void finished(Progress work) {}
        });
        try {
            assertThatThrownBy(() -> ENDLESS.allocate(Problems.hypercube(9))).isInstanceOf(CancellationException.class);
        } finally {
            Progress.reportTo(null);
        }
        assertThat(labels).singleElement().asString().matches(".* \\(cost [23]\\d\\d, bound [\\d.]+\\)");
    }
}
