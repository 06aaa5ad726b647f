package multicastlab.study.internal.checks;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a reader's code for a check, which reports what that code throws and goes on. */
final class Attempt {
    private Attempt() {}

    /** The code's result, or what is made of its failure. An interrupt or a full heap ends the check instead. */
    static <T extends @Nullable Object> T of(Supplier<T> code, Function<Throwable, T> ifThrown) {
        try {
            return code.get();
        } catch (CancellationException | ThreadDeath | OutOfMemoryError end) {
            throw end;
        } catch (RuntimeException | Error thrown) {
            return ifThrown.apply(thrown);
        }
    }
}
