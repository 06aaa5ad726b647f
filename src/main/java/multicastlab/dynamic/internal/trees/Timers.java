package multicastlab.dynamic.internal.trees;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import multicastlab.network.Text;

/** A rule's clock and its timers, which fire by time and then in the order in which they were set. */
public final class Timers {
    private record Timer(double due, long number, Runnable action) {}

    // Beyond these, timers that set timers would never let the next event come, or would fill the memory.
    private static final int MOST_IN_A_LOOP = 10_000;
    private static final int MOST_BETWEEN_EVENTS = 10_000_000;
    private static final int MOST_WAITING = 1_000_000;

    private final Queue<Timer> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Timer::due).thenComparingLong(Timer::number));
    private double origin;

    /** Counted from the origin, so that short delays keep their digits in a log of dates. */
    private double now;

    private long count;
    private int firedSinceEvent;

    /** How many timers have been set for this very instant by other timers. */
    private int looped;

    public void startAt(double time) {
        origin = time;
    }

    public double now() {
        return origin + now;
    }

    public void set(double delay, Runnable action) {
        if (!(delay >= 0)) {
            throw new IllegalArgumentException("A timer's delay is " + Text.number(delay) + ". Give 0 or more.");
        }
        if (firedSinceEvent > 0 && now + delay == now && ++looped > MOST_IN_A_LOOP) {
            throw new IllegalStateException("The rule's timers keep setting one another at time " + Text.number(now())
                    + ", so no time passes. Give a timer that repeats a delay that moves the clock.");
        }
        if (waiting.size() == MOST_WAITING) {
            throw new IllegalStateException(
                    "The rule has " + Text.count(MOST_WAITING, "timer") + " waiting. Set fewer, or shorter ones.");
        }
        if (Double.isFinite(now + delay)) {
            waiting.add(new Timer(now + delay, count++, action));
        }
    }

    /** Infinite if no timer is set. */
    public double untilNext() {
        return waiting.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(0, waiting.element().due - now);
    }

    /** Moves the clock to the next timer, and runs it. */
    public void fire() {
        if (++firedSinceEvent > MOST_BETWEEN_EVENTS) {
            throw new IllegalStateException("The rule fired " + Text.count(MOST_BETWEEN_EVENTS, "timer")
                    + " with no join or leave between them. Give a timer that repeats a longer delay.");
        }
        Timer timer = waiting.remove();
        if (timer.due > now) {
            now = timer.due;
            looped = 0;
        }
        timer.action.run();
    }

    /** Moves the clock on through a time in which no timer is due. */
    public void pass(double time) {
        now += time;
    }

    public void noteEvent() {
        firedSinceEvent = 0;
        looped = 0;
    }
}
