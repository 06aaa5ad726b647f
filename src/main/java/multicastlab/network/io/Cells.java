package multicastlab.network.io;

import java.util.List;

/**
 * One record of a table, without the empty cells at its end.
 *
 * @param width how many cells it had with those
 * @param comment whether it starts with an unquoted '#'
 */
record Cells(int line, List<String> values, int width, boolean comment) {
    static Cells of(int line, List<String> all, boolean comment) {
        int end = all.size();
        while (end > 0 && all.get(end - 1).isEmpty()) {
            end--;
        }
        return new Cells(line, List.copyOf(all.subList(0, end)), all.size(), comment);
    }

    /** The cell in a column, which is empty if the record has no such column. */
    String get(int column) {
        return column >= 0 && column < values.size() ? values.get(column) : "";
    }

    long filled() {
        return values.stream().filter(value -> !value.isEmpty()).count();
    }

    /** Removes the spaces around a cell, also the no-break and zero-width ones that pasting leaves. */
    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }
}
