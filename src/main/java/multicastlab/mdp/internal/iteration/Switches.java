package multicastlab.mdp.internal.iteration;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;

/**
 * For every state, the best state to switch to while the same receivers are present.
 *
 * <p>Transition cost is a metric, so a state that is worth leaving is never worth going to. Only the others, usually
 * few, are candidates of a search.
 */
final class Switches {
    private static final int INTERRUPT_MASK = 0xFF;

    private final Model model;
    private final double[] values;
    private final int[] targets;
    private final double[] costs;
    private final double[] searchTrees;

    Switches(Model model, double[] values) {
        this.model = model;
        this.values = values;
        targets = new int[values.length];
        costs = new double[values.length];
        searchTrees = new double[2 * values.length];
    }

    /** Follows a change of the relative values. */
    void update(double tolerance) {
        model.space().forEachBlock(block -> update(block, tolerance));
    }

    /** A switch only pays towards a lower value, so in rising order each state's candidates are known before it. */
    private void update(int block, double tolerance) {
        StateSpace space = model.space();
        int start = space.start(block);
        int end = space.end(block);
        int[] order = IntStream.range(0, end - start).toArray();
        DoubleArrays.quickSortIndirect(order, Arrays.copyOfRange(values, start, end));
        Arrays.fill(searchTrees, 2 * start, 2 * end, Double.POSITIVE_INFINITY);
        SwitchSearch search = searchIn(block, tolerance);
        StateSpace.Cursor state = space.cursorIn(block);
        for (int i = 0; i < order.length; i++) {
            if ((i & INTERRUPT_MASK) == 0) {
                Progress.checkInterrupt();
            }
            int number = start + order[i];
            state.moveTo(number);
            boolean worthLeaving = search.beats(state, values[number]);
            targets[number] = worthLeaving ? search.target() : number;
            costs[number] = worthLeaving ? search.cost() : 0;
            if (!worthLeaving) {
                search.addCandidate(number, state);
            }
        }
    }

    SwitchSearch searchIn(int block, double tolerance) {
        return new SwitchSearch(model, block, values, searchTrees, tolerance);
    }

    /** The state itself if no switch pays. */
    int target(int state) {
        return targets[state];
    }

    /** The weighted graft and prune cost of reaching the target. */
    double cost(int state) {
        return costs[state];
    }
}
