package multicastlab.network.internal.source;

import java.nio.file.Path;

/** The words by which a value names the file that it came from. */
public final class Sources {
    private static final String CHANGED = ", changed afterwards";

    private Sources() {}

    /** The file's name without its folders, which mean nothing to the reader of a saved page. */
    public static String of(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The source of a value that no longer is what was read. */
    public static String changed(String source) {
        return source.endsWith(CHANGED) ? source : source + CHANGED;
    }
}
