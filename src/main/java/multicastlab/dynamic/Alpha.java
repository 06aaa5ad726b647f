package multicastlab.dynamic;

import multicastlab.network.Text;

/** The paper's weight α (§4): the cost rate is α × tree cost + (1 − α) × graft and prune cost per unit time. */
public final class Alpha {
    private Alpha() {}

    /**
     * Returns the weight as it is, once it is known to lie from 0 to 1.
     *
     * @throws IllegalArgumentException unless it lies from 0 to 1
     */
    public static double checked(double alpha) {
        if (!(alpha >= 0 && alpha <= 1)) {
            throw new IllegalArgumentException("α is " + Text.number(alpha) + ". Give a weight from 0 to 1.");
        }
        return alpha;
    }
}
