package multicastlab.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Test
    void resultsComeInTaskOrderOnAnyNumberOfThreads() {
        for (int threads : new int[] {1, 2, 7}) {
            assertThat(Parallel.withThreads(threads, () -> Parallel.map("squares", 100, i -> i * i)))
                    .isEqualTo(IntStream.range(0, 100).map(i -> i * i).boxed().toList());
        }
    }

    @Test
    void tasksInsideATaskStayOnItsThread() {
        List<Boolean> same = Parallel.withThreads(
                2,
                () -> Parallel.map(
                        "outer",
                        4,
                        i -> Parallel.map("inner", 4, j -> Thread.currentThread()).stream()
                                .allMatch(Thread.currentThread()::equals)));
        assertThat(same).containsOnly(true);
    }

    @Test
    void theLowestTasksFailureIsThrown() {
        assertThatThrownBy(() -> Parallel.withThreads(
                        4,
                        () -> Parallel.map("failing", 50, i -> {
                            if (i >= 7) {
                                throw new IllegalArgumentException("task " + i);
                            }
                            return i;
                        })))
                .hasMessage("task 7");
    }

    @Test
    void interruptingTheCallerStopsEveryTask() {
        Thread caller = Thread.currentThread();
        CountDownLatch started = new CountDownLatch(2);
        CountDownLatch stopped = new CountDownLatch(2);
        assertThatThrownBy(() -> Parallel.withThreads(
                        2,
                        () -> Parallel.map("endless", 9, i -> {
                            started.countDown();
                            Uninterruptibles.awaitUninterruptibly(started);
                            if (i == 0) {
                                caller.interrupt();
                            }
                            try {
                                while (true) {
                                    Progress.checkInterrupt();
                                }
                            } finally {
                                stopped.countDown();
                            }
                        })))
                .isInstanceOf(CancellationException.class);
        assertThat(Uninterruptibles.awaitUninterruptibly(stopped, Duration.ofMinutes(1)))
                .isTrue();
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void onlyTheOutermostLongWorkReports() {
        List<String> heard = new CopyOnWriteArrayList<>();
        Progress.reportTo(new Progress.Listener() {
            @Override
            public void advanced(Progress work, long done, long total) {
                heard.add(work.label() + " " + done + "/" + total);
            }

            @Override
            public void finished(Progress work) {
                heard.add(work.label() + " finished");
            }
        });
        try (Progress outer = Progress.start("outer", 2)) {
            try (Progress inner = Progress.start("inner", 1)) {
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(750));
                inner.advance(1);
            }
            outer.advance(1);
        } finally {
            Progress.reportTo(null);
        }
        assertThat(heard).containsExactly("outer 1/2", "outer finished");
    }

    @Test
    void aNegativeCountIsRefused() {
        assertThatThrownBy(() -> Parallel.map("none", -1, task -> task)).hasMessageContaining("tasks is -1");
        assertThatThrownBy(() -> Parallel.forEach(-1, task -> {})).hasMessageContaining("tasks is -1");
    }
}
