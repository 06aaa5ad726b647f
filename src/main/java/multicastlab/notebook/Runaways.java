package multicastlab.notebook;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.stream.Stream;

/** The threads that still run a cell after an interrupt, which only sets a flag that a plain loop never reads. */
final class Runaways {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final int POLLS_TO_END_FREELY = 20;
    private static final int POLLS_IN_ALL = 100;

    private Runaways() {}

    /** Waits a moment for them to end, and then stops them. Returns whether none is left. */
    static boolean end() {
        // A parallel stream's worker goes on to the stream's next part, so the pool must come to rest too.
        for (int poll = 0;
                poll < POLLS_IN_ALL && (exist() || !ForkJoinPool.commonPool().isQuiescent());
                poll++) {
            if (poll >= POLLS_TO_END_FREELY) {
                find().forEach(Runaways::stop);
            }
            Uninterruptibles.sleepUninterruptibly(POLL);
        }
        return !exist();
    }

    static boolean exist() {
        return !find().isEmpty();
    }

    /** The cell's own thread, and those of its parallel loops. A thread that the reader started is the reader's. */
    private static List<Thread> find() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> Stream.of(thread.getValue()).anyMatch(frame -> runsCell(thread.getKey(), frame)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean runsCell(Thread thread, StackTraceElement frame) {
        return thread.getName().startsWith("multicast-lab-")
                || (frame.getClassName().startsWith("REPL.")
                        && (thread instanceof ForkJoinWorkerThread
                                || frame.getMethodName().equals("do_it$")));
    }

    /** As JShell itself does. The library's values are immutable, so only the cell's own variables can be half done. */
    private static void stop(Thread thread) {
        try {
            Thread.class.getMethod("stop").invoke(thread);
        } catch (ReflectiveOperationException goneSinceJava20) {
            thread.interrupt();
        }
    }
}
