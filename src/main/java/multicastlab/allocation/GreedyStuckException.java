package multicastlab.allocation;

import java.util.Arrays;
import multicastlab.network.Text;

/** The greedy method's early choices left no way to serve some receiver, although an allocation exists. */
public final class GreedyStuckException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private GreedyStuckException(String message) {
        super(message);
    }

    /** Throws an {@link InfeasibleException} instead if no method could have done better. */
    static GreedyStuckException at(AllocationProblem problem, int[] waiting) {
        Feasibility.require(problem);
        return new GreedyStuckException("The greedy method got stuck: its earlier choices leave no path for "
                + Text.list(Arrays.stream(waiting)
                        .mapToObj(problem.receivers()::get)
                        .toList())
                + ". An allocation does exist; best() or minimumDelay() finds one.");
    }
}
