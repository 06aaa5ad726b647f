package multicastlab.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses a missing argument by its name, before it fails somewhere inside. */
final class Given {
    private Given() {}

    static <T> T given(@Nullable T value, String what) {
        if (value == null) {
            throw new IllegalArgumentException("The " + what + " is null. A chart needs it.");
        }
        return value;
    }

    static <T> List<T> allGiven(@Nullable List<T> values, String what) {
        List<T> list = given(values, "list of " + what + "s");
        for (int i = 0; i < list.size(); i++) {
            given(list.get(i), what + " at index " + i);
        }
        return list;
    }

    static double[] numbers(List<? extends Number> values, String what) {
        return allGiven(values, what).stream().mapToDouble(Number::doubleValue).toArray();
    }
}
