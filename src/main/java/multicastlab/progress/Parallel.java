package multicastlab.progress;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs numbered, independent tasks on all cores. Results come in task order, so they do not depend on the number of
 * threads. An interrupt of the caller stops every task, and tasks started from inside a task run on its thread.
 */
public final class Parallel {
    private static final ThreadLocal<Integer> THREADS =
            ThreadLocal.withInitial(Runtime.getRuntime()::availableProcessors);

    private Parallel() {}

    /** The results of tasks 0 to {@code count - 1}, with progress shown under the label. */
    public static <T> List<T> map(String label, int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(checked(count));
        try (Progress progress = Progress.start(label, count)) {
            run(count, () -> progress.advance(0), number -> {
                results.set(number, task.apply(number));
                progress.advance(1);
            });
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** Runs tasks 0 to {@code count - 1} without showing progress. */
    public static void forEach(int count, IntConsumer task) {
        run(checked(count), () -> {}, task);
    }

    /** Does some work on at most this many threads. */
    public static <T> T withThreads(int threads, Supplier<T> work) {
        if (threads < 1) {
            throw new IllegalArgumentException("The number of threads must be at least 1, but is " + threads + ".");
        }
        int before = THREADS.get();
        THREADS.set(threads);
        try {
            return work.get();
        } finally {
            THREADS.set(before);
        }
    }

    private static int checked(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("The number of tasks is " + count + ". Give 0 or more.");
        }
        return count;
    }

    private static void run(int count, Runnable whileWaiting, IntConsumer task) {
        int threads = Math.min(THREADS.get(), count);
        if (threads > 1) {
            new TaskCrew(count, task).run(threads, () -> THREADS.set(1), whileWaiting);
            return;
        }
        for (int number = 0; number < count; number++) {
            Progress.checkInterrupt();
            task.accept(number);
        }
    }
}
