package multicastlab.network.io;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** The formats that can be read. A file's first lines decide, and its name only if they match none. */
enum Format {
    STP(
            "(?im)^[ \\t]*(33D32945 STP|SECTION[ \\t]+(Graph|Comments?)[ \\t]*$)",
            (text, options) -> new StpReader(text).read(),
            ".stp",
            ".gr"),
    GT_ITM("(?m)^[ \\t]*GRAPH \\(#nodes", (text, options) -> GtItmReader.read(text), ".alt"),
    LINK_LIST("(?!)", LinkListReader::read);

    private static final int HEAD = 1 << 14;

    @SuppressWarnings("ImmutableEnumChecker") // The readers hold no state.
    private final BiFunction<SourceText, ReadOptions, Draft> reader;

    private final Pattern signature;
    private final Pattern ending;

    Format(String signature, BiFunction<SourceText, ReadOptions, Draft> reader, String... endings) {
        this.signature = Pattern.compile(signature);
        this.reader = reader;
        this.ending = Pattern.compile("(" + String.join("|", endings).replace(".", "\\.") + ")$");
    }

    static Draft read(SourceText source, ReadOptions options) {
        String head = source.text().substring(0, Math.min(source.text().length(), HEAD));
        return Arrays.stream(values())
                .filter(format -> format.signature.matcher(head).find())
                .findFirst()
                .or(() -> Arrays.stream(values())
                        .filter(format ->
                                format.ending.matcher(source.fileName()).find())
                        .findFirst())
                .orElse(LINK_LIST)
                .reader
                .apply(source, options);
    }
}
