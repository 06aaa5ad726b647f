package multicastlab.bench;

import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;

/** What a row measured. A missed target is reported; only a wrong answer fails the run. */
record Result(
        double seconds,
        @Nullable Double peerSeconds,
        @Nullable Boolean targetMet,
        String notes) {
    static Result of(double seconds) {
        return new Result(seconds, null, null, "");
    }

    /** Adds the peer's time for the same work. */
    Result beside(double otherSeconds) {
        return new Result(seconds, otherSeconds, targetMet, notes);
    }

    Result metIf(boolean condition) {
        return new Result(seconds, peerSeconds, condition, notes);
    }

    Result metIfFasterBy(double factor) {
        if (peerSeconds == null) {
            throw new IllegalStateException("Give the peer's time first, with beside().");
        }
        return metIf(peerSeconds >= factor * seconds);
    }

    /** Adds a sentence, formatted as by {@link String#format}. */
    Result note(String pattern, Object... values) {
        return new Result(seconds, peerSeconds, targetMet, (notes + " " + Text.format(pattern, values)).strip());
    }
}
