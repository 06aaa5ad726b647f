package multicastlab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import multicastlab.allocation.Allocation;

/** The values over which a limit matters: tighter ones lose receivers, and looser ones cost nothing. */
final class LimitRanges {
    private static final int STEPS = 6;

    private LimitRanges() {}

    static List<Integer> capacities(WhatIf free) {
        Plan plan = free.plan();
        int loosest = plan.allocation().stream()
                .flatMapToInt(trees -> free.sites().servers().stream()
                        .mapToInt(s -> trees.forest().receiversOf(s).size()))
                .max()
                .orElse(0);
        int low = 0;
        int high = loosest;
        while (low < high) {
            int middle = (low + high) / 2;
            if (Admission.of(free.network(), free.withCapacity(middle).sites())
                    .served()
                    .equals(plan.served())) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return steps(low, loosest)
                .mapToObj(capacity -> (int) Math.round(capacity))
                .distinct()
                .toList();
    }

    static List<Double> delayBounds(WhatIf free) {
        Admission admission = Admission.of(free.network(), free.sites());
        double tightest = admission.served().stream()
                .mapToDouble(admission::leastDelay)
                .max()
                .orElse(0);
        double loosest = free.plan().allocation().map(Allocation::maxDelay).orElse(0.0);
        return steps(tightest, loosest)
                .mapToObj(LimitRanges::roundedUp)
                .distinct()
                .toList();
    }

    private static DoubleStream steps(double from, double to) {
        return IntStream.rangeClosed(0, STEPS).mapToDouble(step -> from + (to - from) * step / STEPS);
    }

    /** To three digits. The first rounding keeps noise in the last bits from lifting the third. */
    private static double roundedUp(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(14))
                .round(new MathContext(3, RoundingMode.CEILING))
                .doubleValue();
    }
}
