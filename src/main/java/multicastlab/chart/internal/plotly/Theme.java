package multicastlab.chart.internal.plotly;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The one look of all charts. Colours are Okabe and Ito's, which colour-blind readers can tell apart. */
public final class Theme {
    public static final int HEIGHT = 420;
    public static final String BLUE = "#0072B2";
    public static final String ORANGE = "#E69F00";
    public static final String GREEN = "#009E73";
    public static final String VERMILION = "#D55E00";
    public static final String PURPLE = "#CC79A7";
    public static final String SKY = "#56B4E9";
    /** Paul Tol's, for the one strategy that Okabe and Ito's colours do not reach to. */
    public static final String WINE = "#882255";

    public static final String INK = "#222222";
    public static final String GREY = "#808080";
    public static final String FAINT = "#CFCFCF";

    public static final List<String> COLOURS = List.of(BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY, INK, GREY);

    private Theme() {}

    public static ObjectNode layout() {
        ObjectNode layout = Plotly.object("""
                {font: {family: 'Helvetica, Arial, sans-serif', size: 13, color: '#222222'},
                 title: {x: 0, xref: 'container', xanchor: 'left', y: 1, yanchor: 'top', pad: {l: 12, t: 24},
                         font: {size: 16}},
                 margin: {l: 60, r: 24, t: 56, b: 52}, hovermode: 'closest',
                 paper_bgcolor: 'white', plot_bgcolor: 'white', legend: {x: 1.02, y: 1, tracegroupgap: 0},
                 modebar: {remove: ['lasso', 'select']}}""");
        COLOURS.forEach(layout.putArray("colorway")::add);
        return layout.put("height", HEIGHT);
    }

    public static ObjectNode axis() {
        return Plotly.object("""
                {gridcolor: '#ECECEC', linecolor: '#808080', showline: true, zeroline: false, ticks: 'outside',
                 automargin: true, exponentformat: 'power', title: {standoff: 8}}""");
    }

    /** A layout for a drawing: no axes, and the given view. */
    public static ObjectNode canvas(double left, double right, double bottom, double top) {
        ObjectNode layout = Plotly.object("{xaxis: {visible: false}, yaxis: {visible: false}, margin: {l: 12, b: 12}}");
        layout.withObjectProperty("xaxis").set("range", Plotly.numbers(left, right));
        layout.withObjectProperty("yaxis").set("range", Plotly.numbers(bottom, top));
        return layout;
    }
}
