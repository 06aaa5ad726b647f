package multicastlab.progress;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One piece of long work. It tells a listener how far it is, and notices an interrupt.
 *
 * <p>Only the outermost piece of work reports, and only once it has run for a moment, so quick cells stay quiet.
 */
public final class Progress implements AutoCloseable {
    /** Draws progress. Calls come one at a time, from any thread. */
    public interface Listener {
        /** The total is 0 when it is not known in advance. */
        void advanced(Progress work, long done, long total);

        /** The work ended. Called only for work that has reported before. */
        void finished(Progress work);
    }

    private static final long REPORT_INTERVAL = TimeUnit.MILLISECONDS.toNanos(700);
    private static final ThreadLocal<Boolean> INSIDE_WORK = ThreadLocal.withInitial(() -> false);
    private static volatile @Nullable Listener currentListener;

    private final String label;
    private final long total;
    private final boolean outermost = !INSIDE_WORK.get();
    private final @Nullable Listener listener = outermost ? currentListener : null;
    private final AtomicLong done = new AtomicLong();
    private long lastReport = System.nanoTime();
    private boolean reported;
    private volatile @Nullable Supplier<String> status;

    private Progress(String label, long total) {
        this.label = label;
        this.total = total;
    }

    /** Starts work of {@code total} steps, or 0 if that is unknown. Close it on the thread that started it. */
    public static Progress start(String label, long total) {
        Progress work = new Progress(label, total);
        INSIDE_WORK.set(true);
        return work;
    }

    /** Sends all later reports to this listener, or to none. */
    public static void reportTo(@Nullable Listener listener) {
        currentListener = listener;
    }

    /**
     * Stops long work if its thread was interrupted. The flag is cleared, because a kernel reuses the thread.
     *
     * @throws CancellationException if the thread was interrupted
     */
    public static void checkInterrupt() {
        if (Thread.interrupted()) {
            throw interrupted();
        }
    }

    static CancellationException interrupted() {
        return new CancellationException("Interrupted. Nothing was changed; run it again to start over.");
    }

    static void silenceThisThread() {
        INSIDE_WORK.set(true);
    }

    /** What the work is called in a progress bar. */
    public String label() {
        Supplier<String> current = status;
        return current == null ? label : label + " (" + current.get() + ")";
    }

    /** Adds a changing text to the label, such as the best cost so far. It is asked for only when it is shown. */
    public void showStatus(Supplier<String> text) {
        status = text;
    }

    /** Records finished steps, from any thread, and checks for an interrupt. */
    public void advance(long steps) {
        checkInterrupt();
        done.addAndGet(steps);
        if (listener != null) {
            reportIfDue(listener);
        }
    }

    private synchronized void reportIfDue(Listener target) {
        long now = System.nanoTime();
        if (now - lastReport >= REPORT_INTERVAL) {
            lastReport = now;
            reported = true;
            target.advanced(this, done.get(), total);
        }
    }

    /** Ends the work, and tells the listener if it has reported. */
    @Override
    public synchronized void close() {
        if (outermost) {
            INSIDE_WORK.remove();
        }
        if (reported && listener != null) {
            listener.finished(this);
        }
    }
}
