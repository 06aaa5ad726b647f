package multicastlab.mdp.internal.evaluation;

import java.util.Arrays;
import multicastlab.mdp.internal.model.StateSpace;

/** A policy while it is being improved: where each event leads, and what each state costs per unit time. */
public final class Decisions {
    /** The next state, by the receiver that joins or leaves and by the present state. */
    public final int[][] next;

    /** α × tree cost + (1 − α) × the sum over events of rate × graft and prune cost. */
    public final double[] costRates;

    public Decisions(StateSpace space) {
        next = new int[space.receivers()][space.states()];
        costRates = new double[space.states()];
    }

    public int[][] copyOfNext() {
        return Arrays.stream(next).map(int[]::clone).toArray(int[][]::new);
    }
}
