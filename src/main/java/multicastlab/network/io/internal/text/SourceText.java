package multicastlab.network.io.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import multicastlab.network.io.internal.fault.Origin;

/** A file's text, with what had to be assumed to decode it. */
public record SourceText(Origin origin, String text, List<String> notices) {
    public Origin.Fault error(int line, String cause) {
        return origin.error(line, cause);
    }

    /** The file's name in lower case, without a final ".gz". */
    public String fileName() {
        return origin.name()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?s)^.*[/\\\\]", "")
                .replaceFirst("\\.gz$", "");
    }

    public static int lineAt(String text, int index) {
        return 1
                + (int) IntStream.range(0, index).filter(i -> endsLine(text, i)).count();
    }

    /** Whether a line ends with the character at this index, under any system's convention. */
    public static boolean endsLine(String text, int index) {
        char c = text.charAt(index);
        return c == '\n' || (c == '\r' && !text.startsWith("\n", index + 1));
    }
}
