package multicastlab.simulation.internal.events;

/** A stream of joins and leaves in a session that starts empty. A receiver's events alternate, a join first. */
public abstract class Events {
    /** In place of a receiver: time has passed up to the end of a slice, and nothing happens. */
    public static final int NO_ONE = -1;

    protected double time;
    protected double waited;
    protected int opening;

    protected Events(int opening) {
        this.opening = opening;
    }

    /** For a stream that counts its opening joins as it draws them. */
    Events() {}

    /** Moves to the next event and returns its receiver's number. */
    public abstract int next();

    /** Whether the events are fixed, so that a blocked receiver's leave is still to come. */
    public boolean isRecord() {
        return true;
    }

    /** Takes back the last random event, a join that was blocked, so that its receiver starts a new time away. */
    public void turnAway(int receiver) {
        throw new IllegalStateException("Internal error: a recorded event cannot be taken back.");
    }

    /** The time of the last event. */
    public double time() {
        return time;
    }

    /** The time between the last two events. It keeps its digits where {@link #time()} has grown too large for it. */
    public double waited() {
        return waited;
    }

    /** How many joins at the very start only fill the session, and are never measured. */
    public int opening() {
        return opening;
    }

    /** Whether a period would keep fewer than six digits if it were added to the time. */
    boolean isDrowned(double period) {
        return period < 1e-10 * time;
    }
}
