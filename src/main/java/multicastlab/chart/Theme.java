package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The one look of all charts. Colours are Okabe and Ito's, which colour-blind readers can tell apart. */
final class Theme {
    static final int HEIGHT = 420;
    static final String BLUE = "#0072B2";
    static final String ORANGE = "#E69F00";
    static final String GREEN = "#009E73";
    static final String VERMILION = "#D55E00";
    static final String PURPLE = "#CC79A7";
    static final String SKY = "#56B4E9";
    static final String INK = "#222222";
    static final String GREY = "#808080";
    static final String FAINT = "#CFCFCF";

    private static final List<String> COLOURS = List.of(BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY, INK, GREY);
    private static final List<String> SYMBOLS =
            List.of("circle", "square", "diamond", "triangle-up", "triangle-down", "star", "x", "cross");
    private static final List<String> DASHES = List.of("solid", "dash", "dot", "dashdot", "longdash", "longdashdot");
    private static final List<String> HATCHINGS = List.of("", "/", ".", "x", "\\", "-", "|");
    private static final Map<String, String> RESERVED = Map.of(
            "nearest server", BLUE,
            "nearest tree", ORANGE,
            "nearest node", GREEN,
            "nearest node, adjusted", PURPLE,
            "nearest busy tree", SKY,
            "cost-aware", VERMILION,
            "MDP optimum", INK,
            "random", GREY);

    private Theme() {}

    /** How one series is drawn. Series of one colour differ in all the rest. */
    record Style(String colour, String symbol, String dash, String hatching) {
        String translucent() {
            int rgb = Integer.parseInt(colour.substring(1), 16);
            return "rgba(" + (rgb >> 16) + "," + (rgb >> 8 & 255) + "," + (rgb & 255) + ",0.18)";
        }
    }

    /** A style for each name. A strategy always has the same colour, and its variants have it with dashes. */
    static List<Style> styles(List<String> names) {
        List<Optional<String>> reserved =
                names.stream().map(Theme::reservedColour).toList();
        List<String> free = COLOURS.stream()
                .filter(colour -> !reserved.contains(Optional.of(colour)))
                .toList();
        List<String> forOthers = free.isEmpty() ? COLOURS : free;
        // The plain look of a colour goes to the strategy that owns it, and the next ones to its variants.
        List<Integer> byClaim = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> reserved.get(i).isEmpty())
                        .thenComparing(i -> !RESERVED.containsKey(names.get(i))))
                .toList();
        Style[] styles = new Style[names.size()];
        Map<String, Integer> uses = new HashMap<>();
        int others = 0;
        for (int i : byClaim) {
            String colour = reserved.get(i).isPresent() ? reserved.get(i).get() : inTurn(forOthers, others++);
            styles[i] = variant(colour, uses.merge(colour, 1, Integer::sum) - 1);
        }
        return List.of(styles);
    }

    private static Optional<String> reservedColour(String name) {
        return RESERVED.keySet().stream()
                .filter(name::startsWith)
                .max(Comparator.comparingInt(String::length))
                .map(RESERVED::get);
    }

    private static Style variant(String colour, int earlier) {
        String symbol = inTurn(SYMBOLS, COLOURS.indexOf(colour) + earlier);
        return new Style(colour, symbol, inTurn(DASHES, earlier), inTurn(HATCHINGS, earlier));
    }

    /** The style of open marks, after so many other sets of them. */
    static Style rings(int earlier) {
        return new Style(INK, inTurn(SYMBOLS, earlier) + "-open", "solid", "");
    }

    private static String inTurn(List<String> choices, int turn) {
        return choices.get(turn % choices.size());
    }

    static ObjectNode layout() {
        ObjectNode layout = Json.object("""
                {font: {family: 'Helvetica, Arial, sans-serif', size: 13, color: '#222222'},
                 title: {x: 0, xref: 'container', xanchor: 'left', y: 1, yanchor: 'top', pad: {l: 12, t: 24},
                         font: {size: 16}},
                 margin: {l: 60, r: 24, t: 56, b: 52}, hovermode: 'closest',
                 paper_bgcolor: 'white', plot_bgcolor: 'white', legend: {x: 1.02, y: 1, tracegroupgap: 0},
                 modebar: {remove: ['lasso', 'select']}}""");
        COLOURS.forEach(layout.putArray("colorway")::add);
        return layout.put("height", HEIGHT);
    }

    static ObjectNode axis() {
        return Json.object("""
                {gridcolor: '#ECECEC', linecolor: '#808080', showline: true, zeroline: false, ticks: 'outside',
                 automargin: true, exponentformat: 'power', title: {standoff: 8}}""");
    }

    /** A layout for a drawing: no axes, and the given view. */
    static ObjectNode canvas(double left, double right, double bottom, double top) {
        ObjectNode layout = Json.object("{xaxis: {visible: false}, yaxis: {visible: false}, margin: {l: 12, b: 12}}");
        layout.withObjectProperty("xaxis").set("range", Json.numbers(left, right));
        layout.withObjectProperty("yaxis").set("range", Json.numbers(bottom, top));
        return layout;
    }
}
