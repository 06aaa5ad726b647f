package multicastlab.study;

import java.util.Locale;

/** How a statement of the paper fared. */
public enum Verdict {
    /** It holds, and nothing was fitted to it. */
    REPRODUCED,
    /** It does not hold. */
    DIFFERS,
    /** It holds, but the input was fitted to it. */
    BY_CONSTRUCTION,
    /** It holds or not, depending on something that the paper does not state. */
    UNDERSPECIFIED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
