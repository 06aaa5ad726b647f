package multicastlab.notebook.internal.plot;

import java.io.File;
import java.util.Optional;
import java.util.function.Consumer;
import multicastlab.chart.Charts;
import tech.tablesaw.plotly.Plot;
import tech.tablesaw.plotly.components.Figure;

/**
 * Tablesaw's {@code Plot}, which opens a browser, made to draw under the running cell. In the notebooks' jar this class
 * takes that one's name (see pom.xml), so it works however a reader imports it. Outside a notebook nothing changes.
 */
public final class CellPlot extends Plot {
    public static void show(Figure figure) {
        CellDrawing.display().ifPresentOrElse(cell -> cell.accept(figure), () -> Plot.show(figure));
    }

    public static void show(Figure figure, String divName) {
        CellDrawing.display().ifPresentOrElse(cell -> cell.accept(figure), () -> Plot.show(figure, divName));
    }

    public static void show(Figure figure, File outputFile) {
        show(figure, DEFAULT_DIV_NAME, outputFile);
    }

    public static void show(Figure figure, String divName, File outputFile) {
        Optional<Consumer<Figure>> cell = CellDrawing.display();
        if (cell.isPresent()) {
            Charts.of(figure).save(outputFile.toPath());
            cell.get().accept(figure);
        } else {
            Plot.show(figure, divName, outputFile);
        }
    }
}
