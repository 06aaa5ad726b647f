package multicastlab.allocation.internal.protection;

/** A set of small numbers that is emptied in constant time. */
final class Marks {
    private final long[] markedIn;
    private long round = 1;

    Marks(int size) {
        markedIn = new long[size];
    }

    void clear() {
        round++;
    }

    /** Returns whether the number is new. */
    boolean add(int number) {
        boolean isNew = !has(number);
        markedIn[number] = round;
        return isNew;
    }

    boolean has(int number) {
        return markedIn[number] == round;
    }
}
