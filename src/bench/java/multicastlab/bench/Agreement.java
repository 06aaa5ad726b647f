package multicastlab.bench;

/** Fails a row whose answer is wrong, since its time then means nothing. */
final class Agreement {
    private Agreement() {}

    static void require(boolean condition, String what) {
        if (!condition) {
            throw new IllegalStateException("The answers disagree: " + what);
        }
    }

    static void require(double ours, double theirs, double relativeTolerance, String what) {
        require(
                Math.abs(ours - theirs) <= relativeTolerance * Math.max(Math.abs(ours), Math.abs(theirs))
                        && Double.isFinite(ours - theirs),
                what + " is " + ours + " here and " + theirs + " beside it.");
    }
}
