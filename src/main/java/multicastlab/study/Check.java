package multicastlab.study;

/** Checks for cells, where Java's {@code assert} is switched off. They are silent when all is well. */
public final class Check {
    private Check() {}

    /** Throws unless the condition holds; {@code expectation} says what should have been true. */
    public static void that(boolean condition, String expectation) {
        if (!condition) {
            throw new IllegalStateException("Check failed: " + expectation);
        }
    }

    /** Throws unless two numbers are at most {@code tolerance} apart. */
    public static void near(double actual, double expected, double tolerance) {
        if (!(tolerance >= 0)) {
            throw new IllegalArgumentException("The tolerance is " + tolerance + ". Give 0 or more.");
        }
        that(
                actual == expected || Math.abs(actual - expected) <= tolerance,
                "expected " + expected + " within " + tolerance + ", but got " + actual);
    }
}
