package multicastlab.allocation.internal.model;

import multicastlab.progress.Progress;

/** The moment at which a search hands in what it has. Immutable, so any thread may ask it. */
public final class Deadline {
    /** A deadline that never comes, and so leaves results repeatable. */
    public static final Deadline NEVER = in(Double.POSITIVE_INFINITY);

    /** Unwinds a search whose time is up, to the place that holds its best result. */
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Passed() {
            super("Internal error: nobody took the result of a search whose time was up.");
        }
    }

    private final long start = System.nanoTime();
    private final double seconds;

    private Deadline(double seconds) {
        this.seconds = seconds;
    }

    /** The deadline some seconds from now. */
    public static Deadline in(double seconds) {
        return new Deadline(seconds);
    }

    /** An earlier deadline, after a share of the time that is left. */
    public Deadline part(double share) {
        return in(Math.max(Double.MIN_VALUE, share * secondsLeft()));
    }

    /** The seconds until the deadline; negative after it. */
    public double secondsLeft() {
        return seconds - (System.nanoTime() - start) / 1e9;
    }

    /** The share of the time that has gone, from 0 to 1. */
    public double shareUsed() {
        return Math.min(1, (System.nanoTime() - start) / 1e9 / seconds);
    }

    /** Notices an interrupt, and throws {@link Passed} if the time is up. */
    public void check() {
        Progress.checkInterrupt();
        if (Double.isFinite(seconds) && secondsLeft() <= 0) {
            throw new Passed();
        }
    }
}
