package multicastlab.chart;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The one look of all charts. Colours are Okabe and Ito's, which colour-blind readers can tell apart. */
final class Theme {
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
    private static final List<String> DASHES = List.of("solid", "dash", "dot", "dashdot");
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

    /** How one series is drawn. The symbol and the dash repeat what the colour says. */
    record Style(String colour, String symbol, String dash) {
        String translucent() {
            int rgb = Integer.parseInt(colour.substring(1), 16);
            return "rgba(" + (rgb >> 16) + "," + (rgb >> 8 & 255) + "," + (rgb & 255) + ",0.18)";
        }
    }

    /** The colour of the server, or of any other item, at this place in its list. */
    static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    /** A style for each name. A strategy always has the same colour, and its variants have it with dashes. */
    static Map<String, Style> styles(List<String> names) {
        Set<String> reserved = new HashSet<>();
        names.forEach(name -> family(name).map(RESERVED::get).ifPresent(reserved::add));
        List<String> free = COLOURS.stream().filter(c -> !reserved.contains(c)).toList();
        Map<String, Style> styles = new LinkedHashMap<>();
        int others = 0;
        for (String name : names) {
            Optional<String> family = family(name);
            String colour =
                    family.isPresent() ? RESERVED.getOrDefault(family.get(), INK) : free.get(others++ % free.size());
            long earlier = styles.values().stream()
                    .filter(s -> s.colour.equals(colour))
                    .count();
            long dash = family.isEmpty() ? earlier : variantNumber(name, family.get(), names);
            styles.put(name, new Style(colour, SYMBOLS.get(COLOURS.indexOf(colour)), DASHES.get((int) dash % 4)));
        }
        return styles;
    }

    private static Optional<String> family(String name) {
        return RESERVED.keySet().stream().filter(name::startsWith).max(Comparator.comparingInt(String::length));
    }

    private static long variantNumber(String name, String family, List<String> names) {
        List<String> relatives = names.stream()
                .filter(other -> family(other).equals(Optional.of(family)))
                .sorted(Comparator.comparing(other -> !other.equals(family)))
                .toList();
        return relatives.indexOf(name);
    }

    static ObjectNode layout() {
        ObjectNode layout = Json.object("""
                {font: {family: 'Helvetica, Arial, sans-serif', size: 13, color: '#222222'},
                 title: {x: 0, xref: 'container', xanchor: 'left', y: 1, yanchor: 'top', pad: {l: 12, t: 24},
                         font: {size: 16}},
                 height: 420, margin: {l: 60, r: 24, t: 56, b: 52}, hovermode: 'closest',
                 paper_bgcolor: 'white', plot_bgcolor: 'white', legend: {x: 1.02, y: 1, tracegroupgap: 0},
                 modebar: {orientation: 'v'}}""");
        COLOURS.forEach(layout.putArray("colorway")::add);
        return layout;
    }

    static ObjectNode axis() {
        return Json.object("""
                {gridcolor: '#ECECEC', linecolor: '#808080', showline: true, zeroline: false, ticks: 'outside',
                 automargin: true, exponentformat: 'power', title: {standoff: 8}}""");
    }

    /** A layout for a drawing: no axes, and the given view. */
    static ObjectNode canvas(double left, double right, double bottom, double top) {
        ObjectNode layout = Json.object("{xaxis: {visible: false}, yaxis: {visible: false}, margin: {l: 12, b: 12}}");
        Json.add(Json.add(layout.withObjectProperty("xaxis").putArray("range"), left), right);
        Json.add(Json.add(layout.withObjectProperty("yaxis").putArray("range"), bottom), top);
        return layout;
    }
}
