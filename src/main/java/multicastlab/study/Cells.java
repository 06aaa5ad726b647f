package multicastlab.study;

import java.util.List;
import multicastlab.network.Text;
import multicastlab.simulation.Estimate;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Turns the values of a sweep, of any type, into table cells. */
final class Cells {
    private Cells() {}

    /** Whether a cell is what a reader means by a value: 1 finds 1.0, and a rule's name finds the rule. */
    static boolean match(Object cell, Object value) {
        if (cell instanceof Number one && value instanceof Number other) {
            return one.doubleValue() == other.doubleValue();
        }
        return cell.equals(value) || (value instanceof String && value.equals(cell.toString()));
    }

    static String text(Object cell) {
        return cell instanceof Double number ? Text.number(number) : cell.toString();
    }

    static void addColumn(Table table, String name, List<Object> cells) {
        if (all(cells, Integer.class)) {
            table.addColumns(IntColumn.create(name, cells.toArray(Integer[]::new)));
        } else if (all(cells, Long.class)) {
            table.addColumns(LongColumn.create(name, cells.stream().mapToLong(Long.class::cast)));
        } else if (all(cells, Boolean.class)) {
            table.addColumns(BooleanColumn.create(name, cells.toArray(Boolean[]::new)));
        } else if (cells.stream().allMatch(cell -> cell instanceof Number || cell instanceof Estimate)) {
            List<Estimate> estimates = cells.stream().map(Cells::estimate).toList();
            table.addColumns(DoubleColumn.create(name, estimates.stream().mapToDouble(Estimate::mean)));
            if (!all(cells, Number.class)) {
                table.addColumns(
                        DoubleColumn.create(name + " ±", estimates.stream().mapToDouble(Estimate::halfWidth)));
            }
        } else {
            table.addColumns(StringColumn.create(name, cells.stream().map(Cells::text)));
        }
    }

    private static Estimate estimate(Object cell) {
        return cell instanceof Estimate estimate ? estimate : new Estimate(((Number) cell).doubleValue(), 0);
    }

    private static boolean all(List<Object> cells, Class<?> type) {
        return cells.stream().allMatch(type::isInstance);
    }
}
