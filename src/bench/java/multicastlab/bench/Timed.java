package multicastlab.bench;

import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An answer and its wall-clock time, for work that takes too long for JMH to be of use. */
record Timed<T>(T value, double seconds) {
    static <T> Timed<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T value = work.get();
        return new Timed<>(value, (System.nanoTime() - start) / 1e9);
    }

    /** The middle one of several runs, after one more that warms the JVM up. */
    static <T> Timed<T> median(int runs, Supplier<T> work) {
        once(work);
        return Stream.generate(() -> once(work))
                .limit(runs)
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(runs / 2);
    }
}
