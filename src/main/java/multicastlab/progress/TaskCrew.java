package multicastlab.progress;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** The threads of one parallel loop. None of them outlives the loop, whether it ends, fails or is interrupted. */
final class TaskCrew {
    private static final long HEARTBEAT_MILLIS = 250;

    private final int count;
    private final IntConsumer task;
    private final AtomicLong next = new AtomicLong();
    private final ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

    TaskCrew(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    void run(int threads, Runnable prepareThread, Runnable whileWaiting) {
        Progress.checkInterrupt();
        List<Thread> workers = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            Thread worker = new Thread(() -> work(prepareThread), "multicast-lab-" + i);
            worker.setDaemon(true);
            workers.add(worker);
            worker.start();
        }
        try {
            for (Thread worker : workers) {
                for (worker.join(HEARTBEAT_MILLIS); worker.isAlive(); worker.join(HEARTBEAT_MILLIS)) {
                    whileWaiting.run();
                }
            }
        } catch (InterruptedException e) {
            throw Progress.interrupted();
        } finally {
            stop(workers);
        }
        if (!failures.isEmpty()) {
            // The lowest task's failure is the one that a single thread would have met.
            Throwable first = failures.firstEntry().getValue();
            Throwables.throwIfUnchecked(first);
            throw new IllegalStateException(first);
        }
    }

    private void work(Runnable prepareThread) {
        prepareThread.run();
        Progress.silenceThisThread();
        for (long number = next.getAndIncrement(); number < count; number = next.getAndIncrement()) {
            try {
                task.accept((int) number);
            } catch (Throwable failure) {
                failures.put((int) number, failure);
                next.set(count);
            }
        }
    }

    private void stop(List<Thread> workers) {
        next.set(count);
        workers.forEach(Thread::interrupt);
        // A reader's own task may never look at the flag; the caller must not hang on it.
        workers.forEach(worker -> Uninterruptibles.joinUninterruptibly(worker, 400, TimeUnit.MILLISECONDS));
    }
}
