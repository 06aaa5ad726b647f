package multicastlab.network.io.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import multicastlab.network.Text;
import multicastlab.network.io.internal.cell.Numeral;
import org.jspecify.annotations.Nullable;

/** How one table writes its numbers: the decimal mark that its cells show, and each column's unit. */
final class NumberStyle {
    private final @Nullable Character chosenMark;
    private final char usualMark;
    private final Map<Integer, String> units = new HashMap<>();
    private boolean showsPoint;
    private boolean showsComma;
    private boolean needsMark;

    /** The usual mark is the one that goes with the table's separator. */
    NumberStyle(List<GridRow> rows, List<Integer> columns, char usualMark, @Nullable Character chosenMark) {
        this.usualMark = usualMark;
        this.chosenMark = chosenMark;
        for (GridRow row : rows) {
            for (int column : columns) {
                Numeral.parse(row.get(column)).ifPresent(numeral -> {
                    showsPoint |= Double.isNaN(numeral.withComma());
                    showsComma |= Double.isNaN(numeral.withPoint());
                    needsMark |= numeral.isAmbiguous();
                    units.putIfAbsent(column, numeral.unit());
                });
            }
        }
    }

    List<String> notices() {
        return chosenMark == null && needsMark && !showsPoint && !showsComma && usualMark == ','
                ? List.of("Took the comma in numbers as the decimal mark, as is usual beside semicolons.")
                : List.of();
    }

    /** @throws IllegalArgumentException with the end of a sentence that starts with the cell */
    double value(String cell, int column) {
        Numeral numeral = Numeral.parse(cell)
                .orElseThrow(() -> new IllegalArgumentException("is not a number. Give a finite one, such as 2.5."));
        if (!numeral.unit().equals(units.getOrDefault(column, numeral.unit()))) {
            throw new IllegalArgumentException("is not in the same unit as the column's first value. Use one unit.");
        }
        if (chosenMark != null) {
            if (Double.isNaN(numeral.with(chosenMark))) {
                throw new IllegalArgumentException("is not a number with '" + chosenMark + "' as its decimal mark.");
            }
            return numeral.with(chosenMark);
        }
        if (!numeral.isAmbiguous()) {
            return Double.isNaN(numeral.withPoint()) ? numeral.withComma() : numeral.withPoint();
        }
        if (showsPoint != showsComma) {
            return numeral.with(showsPoint ? '.' : ',');
        }
        if (!showsPoint && cell.indexOf(usualMark) >= 0) {
            return numeral.with(usualMark);
        }
        throw new IllegalArgumentException("could be " + Text.number(numeral.withPoint()) + " or "
                + Text.number(numeral.withComma()) + ". Write it without a thousands separator, or give the decimal"
                + " mark with ReadOptions.defaults().withDecimalMark(…).");
    }
}
