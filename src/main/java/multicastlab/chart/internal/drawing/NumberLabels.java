package multicastlab.chart.internal.drawing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import multicastlab.network.Text;

/** Labels for the numbers of one drawing. Those that would round to the same text get the decimals that part them. */
final class NumberLabels {
    /** Numbers that agree this far differ only by rounding errors, as 0.1 + 0.2 and 0.3 do. */
    private static final MathContext MEANT = new MathContext(12);

    private final Map<Double, String> labels = new HashMap<>();

    private NumberLabels(DoubleStream values, DoubleFunction<String> usual) {
        values.boxed().distinct().collect(Collectors.groupingBy(usual::apply)).forEach(this::add);
    }

    /** Labels of four digits where those will do. */
    static NumberLabels of(DoubleStream values) {
        return new NumberLabels(values, Text::number);
    }

    /** Labels of one decimal where that will do, to fit on a link. */
    static NumberLabels brief(DoubleStream values) {
        return new NumberLabels(values, value -> Text.number(value < 1 ? value : Math.rint(value * 10) / 10));
    }

    String label(double value) {
        return Objects.requireNonNull(labels.get(value));
    }

    private void add(String usual, List<Double> alike) {
        long different = alike.size() == 1
                ? 1
                : alike.stream().map(NumberLabels::meant).distinct().count();
        if (different == 1) {
            alike.forEach(value -> labels.put(value, usual));
            return;
        }
        // Fewer decimals than the usual ones could part 123.49 and 123.51 as 123 and 124.
        int decimals = new BigDecimal(usual).scale();
        do {
            decimals++;
            for (double value : alike) {
                BigDecimal rounded = meant(value).setScale(decimals, RoundingMode.HALF_UP);
                labels.put(value, rounded.stripTrailingZeros().toPlainString());
            }
        } while (alike.stream().map(labels::get).distinct().count() < different);
    }

    private static BigDecimal meant(double value) {
        return BigDecimal.valueOf(value).round(MEANT).stripTrailingZeros();
    }
}
