package multicastlab.simulation;

/** A stream of joins and leaves in a session that starts empty. A receiver's events alternate, a join first. */
interface Events {
    /** Moves to the next event and returns its receiver's number. */
    int next();

    /** The time of the last event; before the first one, the time of the start. */
    double time();

    /** The time between the last two events. It keeps its digits where {@link #time()} has grown too large for it. */
    double waited();

    /** How many joins at the very start only fill the session, and are never measured. */
    int opening();

    /** Whether a period would keep fewer than six digits if it were added to this time. */
    static boolean isDrowned(double period, double time) {
        return period < 1e-10 * time;
    }
}
