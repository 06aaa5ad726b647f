package multicastlab.study;

import java.util.Locale;

/** How a statement of the paper fared. */
public enum Verdict {
    /** It holds on every set-up, and not only on those that were fitted to it. */
    REPRODUCED,
    /** It fails on every set-up. */
    DIFFERS,
    /** It holds only where the input was fitted to it. */
    BY_CONSTRUCTION,
    /** It turns on something that the paper does not state, or on a difference that the runs do not resolve. */
    UNDERSPECIFIED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
