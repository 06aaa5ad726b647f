package multicastlab;

import java.util.Random;
import java.util.function.DoubleSupplier;

/** The kinds of link values that every seeded property test draws. */
public enum CostKind {
    WHOLE,
    FRACTIONS,
    /** 0.1, 0.2 and 0.3: many sums tie on paper and differ in their last bit. */
    TIED_DECIMALS,
    WITH_ZEROS,
    /** From 10⁻⁶ to 10⁹, so that a small value can vanish in a sum. */
    EXTREMES;

    /** Consecutive seeds go through all kinds. */
    public static CostKind of(long seed) {
        return values()[Math.floorMod(seed, values().length)];
    }

    public DoubleSupplier draws(Random random) {
        return switch (this) {
            case WHOLE -> () -> 1 + random.nextInt(9);
            case FRACTIONS -> () -> 0.1 + random.nextDouble();
            case TIED_DECIMALS -> () -> (1 + random.nextInt(3)) / 10.0;
            case WITH_ZEROS -> () -> random.nextInt(4);
            case EXTREMES -> () -> StrictMath.pow(10, random.nextInt(16) - 6);
        };
    }
}
