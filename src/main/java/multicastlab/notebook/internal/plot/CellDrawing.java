package multicastlab.notebook.internal.plot;

import java.util.Optional;
import java.util.function.Consumer;
import tech.tablesaw.plotly.components.Figure;

/** How a figure reaches the running cell, once a kernel is known. */
public final class CellDrawing {
    private static volatile Optional<Consumer<Figure>> display = Optional.empty();

    private CellDrawing() {}

    public static void drawWith(Consumer<Figure> kernel) {
        display = Optional.of(kernel);
    }

    /** Public, because {@code CellPlot} calls it from Tablesaw's package. */
    public static Optional<Consumer<Figure>> display() {
        return display;
    }
}
