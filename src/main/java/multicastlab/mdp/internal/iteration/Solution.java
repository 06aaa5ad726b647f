package multicastlab.mdp.internal.iteration;

import java.util.List;
import multicastlab.mdp.internal.model.Model;

/**
 * A policy as the solver leaves it.
 *
 * @param next the next state, by the receiver that joins or leaves and by the present state
 * @param values each state's relative value, comparable within its block
 * @param valueError an estimate of how far the difference of two values may be off
 * @param lower the least that the optimal cost rate can be
 * @param upper the most that this policy's can be
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Solution(
        int[][] next,
        double[] values,
        double valueError,
        double costRate,
        double lower,
        double upper,
        List<Round> rounds) {
    private static final double WIDEST_ACCEPTED_GAP = 1e-6;

    /** One round of policy iteration. */
    public record Round(double costRate, double uncertainty, double lowerBound, long changedDecisions) {}

    /** Whether the bounds lie within this share of the upper one. */
    boolean isWithin(double gap) {
        return Double.isFinite(upper) && upper - lower <= gap * upper;
    }

    /** Whether the cost rate is known to six digits. */
    public boolean isCertified(Model model) {
        return isWithin(WIDEST_ACCEPTED_GAP) || model.costsNothing();
    }
}
