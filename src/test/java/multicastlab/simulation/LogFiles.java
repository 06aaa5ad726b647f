package multicastlab.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** Writes logs for a test, with " / " between their lines. */
abstract class LogFiles {
    @TempDir
    Path folder;

    Path file(String lines) {
        try {
            return Files.writeString(folder.resolve("log.csv"), lines.replace(" / ", "\n") + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Trace read(String lines) {
        return Trace.read(file(lines));
    }

    /** Such as "0+r1 30-r1" for a join and a leave. */
    static String events(Trace trace) {
        return trace.table().stream()
                .map(row -> BigDecimal.valueOf(row.getDouble("time"))
                                .stripTrailingZeros()
                                .toPlainString()
                        + (row.getString("event").equals("join") ? "+" : "-")
                        + row.getString("receiver"))
                .collect(Collectors.joining(" "));
    }
}
