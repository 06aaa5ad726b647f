package multicastlab.chart.internal.figure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import multicastlab.chart.internal.plotly.Plotly;
import multicastlab.network.io.internal.python.PythonPackages;
import multicastlab.network.io.internal.writing.Output;

/** Writes a chart as one HTML file. Plotly's script comes from the Python package that JupyterLab draws with. */
final class StandalonePage {
    private static final String SETTING = "MULTICAST_LAB_PLOTLY_JS";
    private static final String WEB_COPY = "https://cdn.plot.ly/plotly-4.1.1.min.js";
    private static final String IN_PACKAGE = "plotly/package_data/plotly.min.js";

    private StandalonePage() {}

    static String write(Path file, String title, ObjectNode figure) {
        // Here Plotly itself must follow the window, inside a box that holds the height.
        figure.withObjectProperty("config").put("responsive", true);
        String box = "<div id=\"chart\" style=\"height: " + figure.at("/layout/height") + "px\"></div>";
        Optional<Path> plotly = localPlotly();
        String script = plotly.map(StandalonePage::embedded).orElse("<script src=\"" + WEB_COPY + "\"></script>");
        // With every < escaped, no name can end the script or open a comment.
        Output.writePage(
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>"
                        + Plotly.escape(title) + "</title>" + script + "</head>\n<body>" + box
                        + "<script>Plotly.newPlot('chart', "
                        + figure.toString().replace("<", "\\u003c")
                        + ");</script></body></html>\n",
                file);
        return "Saved " + file
                + (plotly.isPresent()
                        ? ". It needs no network."
                        : ". It loads Plotly from the web; to embed it, set " + SETTING + " to a plotly.min.js.");
    }

    private static String embedded(Path script) {
        try {
            return "<script>" + Files.readString(script) + "</script>";
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read Plotly's script " + script + ". Install plotly again.", e);
        }
    }

    private static Optional<Path> localPlotly() {
        Optional<Path> script = PythonPackages.find(SETTING, IN_PACKAGE);
        if (script.isPresent() && !Files.isRegularFile(script.get())) {
            throw new IllegalArgumentException(SETTING + " names \"" + script.get()
                    + "\", which is no file. Set it to a plotly.min.js, or unset it.");
        }
        return script;
    }
}
