package multicastlab.bench;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Measures short work with JMH. */
final class Jmh {
    private Jmh() {}

    /** The mean seconds per call of each JMH benchmark method of a public class, by the method's name. */
    static Map<String, Double> seconds(Class<?> methods) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(Pattern.quote(methods.getCanonicalName() + "."))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(2))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(2))
                .forks(1)
                .shouldFailOnError(true)
                .build();
        Map<String, Double> seconds = new TreeMap<>();
        for (RunResult run : new Runner(options).run()) {
            seconds.put(
                    run.getPrimaryResult().getLabel(), run.getPrimaryResult().getScore());
        }
        return seconds;
    }
}
