package multicastlab.network.io.internal.table;

import java.util.List;
import multicastlab.network.io.internal.fault.Origin;

/**
 * One record of a table, without the empty cells at its end.
 *
 * @param width how many cells it had with those
 * @param comment whether it starts with an unquoted '#'
 */
record GridRow(int line, List<String> values, int width, boolean comment) {
    static GridRow of(int line, List<String> all, boolean comment) {
        int end = all.size();
        while (end > 0 && all.get(end - 1).isEmpty()) {
            end--;
        }
        return new GridRow(line, List.copyOf(all.subList(0, end)), all.size(), comment);
    }

    /** The cell in a column, which is empty if the record has no such column. */
    String get(int column) {
        return column >= 0 && column < values.size() ? values.get(column) : "";
    }

    long filled() {
        return values.stream().filter(value -> !value.isEmpty()).count();
    }

    /** The row as messages show it. */
    String quoted() {
        return Origin.quote(String.join(", ", values));
    }
}
