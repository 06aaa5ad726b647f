package multicastlab.network.io.internal.grid;

import java.util.List;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.fault.Origin;

/**
 * One record of a table, without the empty cells at its end.
 *
 * @param width how many cells it had with those
 * @param comment whether it starts with an unquoted '#', or above the data with '%'
 */
public record GridRow(int line, List<String> values, int width, boolean comment) {
    public static GridRow of(int line, List<String> all, boolean comment) {
        int end = all.size();
        while (end > 0 && all.get(end - 1).isEmpty()) {
            end--;
        }
        return new GridRow(line, List.copyOf(all.subList(0, end)), all.size(), comment);
    }

    /** The cell in a column, which is empty if the record has no such column. */
    public String get(int column) {
        return column >= 0 && column < values.size() ? values.get(column) : "";
    }

    public long filled() {
        return values.stream().filter(value -> !value.isEmpty()).count();
    }

    /** The row as messages show it. */
    public String quoted() {
        return Origin.quote(String.join(", ", values));
    }

    public int size() {
        return values.size();
    }

    public boolean hasNumber() {
        return values.stream().anyMatch(Numeral::isNumber);
    }

    /** Whether this is surely a comment. A name may start with '#' too, as in "#1". */
    public boolean isRemark() {
        return comment && (filled() == 1 || get(0).matches("(?s)[#%]+( .*)?"));
    }

    /** The same row without its first cells. */
    public GridRow from(int column) {
        return new GridRow(line, values.subList(Math.min(column, size()), size()), width - column, comment);
    }
}
