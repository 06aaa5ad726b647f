package multicastlab.chart.internal.legend;

import static java.lang.Byte.toUnsignedInt;
import static multicastlab.chart.internal.plotly.Theme.BLUE;
import static multicastlab.chart.internal.plotly.Theme.COLOURS;
import static multicastlab.chart.internal.plotly.Theme.GREEN;
import static multicastlab.chart.internal.plotly.Theme.GREY;
import static multicastlab.chart.internal.plotly.Theme.INK;
import static multicastlab.chart.internal.plotly.Theme.ORANGE;
import static multicastlab.chart.internal.plotly.Theme.PURPLE;
import static multicastlab.chart.internal.plotly.Theme.SKY;
import static multicastlab.chart.internal.plotly.Theme.VERMILION;
import static multicastlab.chart.internal.plotly.Theme.WINE;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import multicastlab.network.Text;

/** How one series is drawn. Series of one colour differ in all the rest. */
record Style(String colour, String symbol, String dash, String hatching) {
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
            "rent or buy", WINE,
            "MDP optimum", INK,
            "random", GREY);

    /** A style for each name. A strategy always has the same colour, and its variants have it with dashes. */
    static List<Style> of(List<String> names) {
        List<Optional<String>> reserved =
                names.stream().map(Style::reservedColour).toList();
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
        return choices.get(Math.floorMod(turn, choices.size()));
    }

    String translucent() {
        byte[] rgb = HexFormat.of().parseHex(colour.substring(1));
        return Text.format("rgba(%d,%d,%d,0.18)", toUnsignedInt(rgb[0]), toUnsignedInt(rgb[1]), toUnsignedInt(rgb[2]));
    }
}
