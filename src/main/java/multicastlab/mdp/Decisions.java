package multicastlab.mdp;

import java.util.Arrays;

/** A policy while it is being improved: where each event leads, and what each state costs per unit time. */
final class Decisions {
    /** The next state, by the receiver that joins or leaves and by the present state. */
    final int[][] next;

    /** α × tree cost + (1 − α) × the sum over events of rate × graft and prune cost. */
    final double[] costRates;

    Decisions(StateSpace space) {
        next = new int[space.receivers()][space.states()];
        costRates = new double[space.states()];
    }

    int[][] copyOfNext() {
        return Arrays.stream(next).map(int[]::clone).toArray(int[][]::new);
    }
}
