package multicastlab.network;

import java.util.List;
import tech.tablesaw.api.Table;

/** A result that can be read as a table. A notebook shows its {@code toString()} as the caption of that table. */
public interface Tabular {
    /** A new table each time, so that changing it does not change the result. */
    Table table();

    /** The notices that may change an answer, each with what settles it. A notebook shows them apart. */
    default List<String> warnings() {
        return List.of();
    }
}
