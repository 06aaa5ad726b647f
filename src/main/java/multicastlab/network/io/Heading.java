package multicastlab.network.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column that a {@link TextTable} looks for, under any of several names. Letter case, punctuation and a unit do not
 * count, so "Graft cost (EUR)" is {@code graft_cost}. Of two columns that match, the one with the earlier name wins.
 */
public final class Heading {
    private static final Pattern UNIT = Pattern.compile(
            "[(\\[][^()\\[\\]]{0,40}[)\\]]|[ _/-](in[ _])?(ms|msec|us|µs|s|sec|km|mi|miles|m|eur|usd|gbp|chf)$");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private final List<String> names;
    private final List<String> keys;
    private final boolean numeric;
    private final boolean required;

    private Heading(List<String> names, boolean numeric, boolean required) {
        this.names = names;
        this.keys = names.stream().map(Heading::key).toList();
        this.numeric = numeric;
        this.required = required;
    }

    /** A required column of text. */
    public static Heading text(String name, String... synonyms) {
        return new Heading(
                Stream.concat(Stream.of(name), Arrays.stream(synonyms)).toList(), false, true);
    }

    /** A required column of numbers. */
    public static Heading number(String name, String... synonyms) {
        return new Heading(text(name, synonyms).names, true, true);
    }

    /** The same column, which a table may lack. */
    public Heading optional() {
        return new Heading(names, numeric, false);
    }

    boolean isNumeric() {
        return numeric;
    }

    boolean isRequired() {
        return required;
    }

    List<String> names() {
        return names;
    }

    /** Where the best matches are among some titles: none, one, or several that are equally good. */
    List<Integer> find(List<String> titles) {
        List<String> titleKeys = titles.stream().map(Heading::key).toList();
        for (int name = 0; name < keys.size(); name++) {
            String key = keys.get(name);
            String exact = names.get(name);
            List<Integer> found = IntStream.range(0, titles.size())
                    .filter(i -> titleKeys.get(i).equals(key) && !titles.get(i).isEmpty())
                    .boxed()
                    .toList();
            List<Integer> asTyped =
                    found.stream().filter(i -> titles.get(i).equals(exact)).toList();
            if (!found.isEmpty()) {
                return asTyped.isEmpty() ? found : asTyped;
            }
        }
        return List.of();
    }

    private static String key(String title) {
        String bare = UNIT.matcher(title.strip().toLowerCase(Locale.ROOT)).replaceAll("");
        return PUNCTUATION.matcher(bare).replaceAll("");
    }

    /** The column's own name. */
    @Override
    public String toString() {
        return names.get(0);
    }
}
