package multicastlab.network.io.internal.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Guesses the code page of text that is not Unicode: the first under which no word looks garbled. Statistical
 * detectors need sentences, and a link list has only a few names.
 */
final class CodePages {
    private static final String HIGH_LETTER = "[\\p{L}&&[^\\x00-\\x7f]]";
    private static final String SYMBOL = "[^\\x00-\\x7f\\p{L}\\u00a0–—‘’´“”«»°·…€£®©™²×§•]";
    /** A symbol or control character that touches a letter, or a capital inside a word. */
    private static final String BROKEN_WORD = "[\\x80-\\x9f]|\\p{L}" + SYMBOL + "|" + SYMBOL + "\\p{L}|£" + HIGH_LETTER
            + "|\\p{Ll}[\\p{Lu}&&[^A-Z]]|\\p{L}[‘“„«»®©™£…]\\p{L}";

    private static final String NOT_LATIN = BROKEN_WORD + "|" + HIGH_LETTER + "{4}|(?<!\\p{L})" + HIGH_LETTER
            + "{3}(?!\\p{L})|(?<![\\p{L}\\d])[Žƒ]\\p{Lu}(?!\\p{L})";
    private static final String NOT_OWN_SCRIPT =
            BROKEN_WORD + "|[a-zA-Z]" + HIGH_LETTER + "|" + HIGH_LETTER + "[a-zA-Z]";
    private static final String NOT_IDEOGRAPHS = "[\\uff61-\\uff9f\\p{Co}]|[a-z]\\p{IsHan}|\\p{IsHan}[a-z]";

    private record Page(String name, Pattern garbled) {
        Page(String name, String garbled) {
            this(name, Pattern.compile(garbled));
        }

        boolean suits(byte[] bytes) {
            return Charset.isSupported(name)
                    && Encodings.strictly(bytes, Charset.forName(name))
                            .filter(text -> !garbled.matcher(text).find())
                            .isPresent();
        }
    }

    private static final List<Page> PAGES = List.of(
            new Page("windows-1252", NOT_LATIN),
            new Page("windows-1250", NOT_LATIN),
            new Page("windows-1251", NOT_OWN_SCRIPT),
            new Page("windows-31j", NOT_IDEOGRAPHS));

    private CodePages() {}

    static Optional<Charset> likeliest(byte[] bytes) {
        return PAGES.stream().filter(page -> page.suits(bytes)).findFirst().map(page -> Charset.forName(page.name()));
    }
}
