package multicastlab.mdp.internal.forests;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Stands in for a random generator, and goes through every sequence of choices in turn, as an odometer does. */
final class EveryChoice implements IntUnaryOperator {
    private static final int MAX_CHOICES = 1000;

    private final List<Integer> taken = new ArrayList<>();
    private final List<Integer> options = new ArrayList<>();
    private int asked;

    @Override
    public int applyAsInt(int count) {
        if (asked == MAX_CHOICES) {
            throw new IllegalArgumentException("The rule makes over " + MAX_CHOICES + " random choices in one event,"
                    + " so they cannot all be followed. Pick once among the valid options, or simulate it.");
        }
        if (asked == taken.size()) {
            taken.add(0);
            options.add(count);
        }
        return taken.get(asked++);
    }

    /** The chance of the present sequence. */
    double probability() {
        double probability = 1;
        for (int count : options) {
            probability /= count;
        }
        return probability;
    }

    /** Moves to the next sequence. After the last it returns false, and is ready for another event. */
    boolean advance() {
        asked = 0;
        for (int last = taken.size() - 1; last >= 0; last--) {
            if (taken.get(last) + 1 < options.get(last)) {
                taken.set(last, taken.get(last) + 1);
                return true;
            }
            taken.remove(last);
            options.remove(last);
        }
        return false;
    }
}
