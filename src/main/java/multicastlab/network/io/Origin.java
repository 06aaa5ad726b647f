package multicastlab.network.io;

import java.util.Collection;
import multicastlab.network.Text;

/**
 * Where input came from, to say so in errors.
 *
 * @param unit what is counted in it: lines of a file, or rows of a table
 */
record Origin(String name, String unit) {
    private static final int QUOTED_LENGTH = 60;

    InputException error(String cause) {
        return new InputException(name + ": " + cause);
    }

    /** An error at a line that counts from 1; 0 means that it is not known. */
    InputException error(int line, String cause) {
        return line <= 0 ? error(cause) : new InputException(name + ", " + unit + " " + line + ": " + cause);
    }

    /** Such as "lines 3, 7". */
    String places(Collection<Integer> lines) {
        return unit + (lines.size() == 1 ? " " : "s ") + Text.list(lines);
    }

    /** The input's own text in quotes, cut short if it is long. */
    static String quote(String text) {
        return '"' + (text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "…") + '"';
    }
}
