package multicastlab.chart.internal.plot;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import multicastlab.chart.internal.figure.Picture;
import multicastlab.chart.internal.legend.Series;
import multicastlab.chart.internal.legend.Series.Caption;
import multicastlab.chart.internal.plotly.Plotly;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Plots of a table's columns, and of loose points. The column {@code by}, if given, splits the rows into series. */
public final class Plots {
    /** How the rows of a series are drawn. */
    public enum Kind {
        LINES,
        POINTS,
        BARS
    }

    private Plots() {}

    /** One column against another. */
    public static Picture xy(Kind kind, Table table, String x, String y, @Nullable String by) {
        return new XyPlot(kind, table, x, y, by).draw();
    }

    /** A column's cumulative distribution. */
    public static Picture distribution(Table table, String value, @Nullable String by) {
        return DistributionPlot.draw(table, value, by);
    }

    /** One cell for each pair of x and y, coloured by a value. */
    public static Picture heatMap(Table table, String x, String y, String value) {
        return HeatMap.draw(table, x, y, value);
    }

    /** Points as open rings, to be drawn over another plot. */
    public static Picture rings(String name, double[] xs, double[] ys) {
        if (xs.length != ys.length) {
            throw new IllegalArgumentException("The points \"" + name + "\" need as many x values as y values.");
        }
        ObjectNode trace = new Series(Caption.of(name), "", true, 1).newTrace().put("mode", "markers");
        trace.set("marker", Plotly.object("{size: 13, line: {width: 2}}"));
        trace.set("x", Plotly.numbers(xs));
        trace.set("y", Plotly.numbers(ys));
        ArrayNode hover = trace.putArray("hovertext");
        for (int i = 0; i < xs.length; i++) {
            hover.add(Plotly.escape(name) + ": " + Text.number(ys[i]) + " at " + Text.number(xs[i]));
        }
        return new Picture(List.of(trace), Plotly.object());
    }
}
