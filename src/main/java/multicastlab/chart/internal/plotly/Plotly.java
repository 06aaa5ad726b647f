package multicastlab.chart.internal.plotly;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes Plotly's JSON: objects, numbers and text. */
public final class Plotly {
    /** Lenient, so that it reads both our fragments and the JavaScript literals that jsplot writes. */
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .build();

    private static final MathContext STORED_DIGITS = new MathContext(15);
    /** From here on a number may be a clock's reading or a count, of which the last digit matters. */
    private static final double KEPT_WHOLE = 1e9;

    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    private Plotly() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** Parses an object literal. Users' text never goes into the literal; it is put in afterwards. */
    public static ObjectNode object(String literal) {
        try {
            return MAPPER.readValue(literal, ObjectNode.class);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("This is no Plotly object: " + e.getOriginalMessage(), e);
        }
    }

    /** Appends a number, rounded so that noise in the last bits is not stored. NaN and infinity leave a gap. */
    public static void add(ArrayNode array, double value) {
        array.add(Double.isFinite(value) ? array.numberNode(rounded(value)) : array.nullNode());
    }

    public static double rounded(double value) {
        return Math.abs(value) >= KEPT_WHOLE
                ? value
                : BigDecimal.valueOf(value).round(STORED_DIGITS).doubleValue();
    }

    public static ArrayNode numbers(double... values) {
        ArrayNode array = MAPPER.createArrayNode();
        Arrays.stream(values).forEach(value -> add(array, value));
        return array;
    }

    /** Whether a trace or an axis is of one of these types. */
    public static boolean isOfType(JsonNode node, String... types) {
        return List.of(types).contains(node.path("type").asText());
    }

    public static boolean isBar(JsonNode trace) {
        return isOfType(trace, "bar", "histogram");
    }

    /** The same in nested maps and lists, as a kernel sends it. */
    public static Map<String, Object> asMap(ObjectNode figure) {
        return MAPPER.convertValue(figure, new TypeReference<Map<String, Object>>() {});
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** A trace with a fixed look. Those of one name share an entry in the legend. */
    public static ObjectNode trace(String name) {
        return object("{type: 'scatter', hoverinfo: 'text'}")
                .put("name", escape(name))
                .put("legendgroup", escape(name));
    }

    /** Appends a point to a trace. */
    public static void point(ObjectNode trace, double x, double y) {
        add(trace.withArray("x"), x);
        add(trace.withArray("y"), y);
    }

    /** Appends a point of a drawing, which needs no more than four decimals. */
    public static void spot(ObjectNode trace, double x, double y) {
        point(trace, Math.round(x * 1e4) / 1e4, Math.round(y * 1e4) / 1e4);
    }

    /** Lifts the pen between two pieces of a line trace. */
    public static void gap(ObjectNode trace) {
        point(trace, Double.NaN, Double.NaN);
    }

    /** Makes text show as typed: Plotly reads tags and entities in every label. */
    public static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Escapes text and breaks it at spaces into lines of about this length, since Plotly does not wrap. */
    public static String wrap(String text, int width) {
        StringBuilder wrapped = new StringBuilder();
        int length = 0;
        for (String word : text.split(" ", -1)) {
            if (length > 0) {
                boolean full = length + 1 + word.length() > width;
                wrapped.append(full ? "<br>" : " ");
                length = full ? 0 : length + 1;
            }
            wrapped.append(escape(word));
            length += word.length();
        }
        return wrapped.toString();
    }

    /** Undoes {@link #wrap}. */
    public static String unwrap(String label) {
        return label.replace("<br>", " ")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    /** The most lines that one of these wrapped texts takes. */
    public static int mostLines(Stream<String> texts) {
        return texts.mapToInt(text -> text.split("<br>", -1).length).max().orElse(1);
    }

    /** Copies into the target whatever it lacks, at any depth. */
    public static void fillIn(ObjectNode target, JsonNode defaults) {
        defaults.properties().forEach(entry -> {
            if (!target.has(entry.getKey())) {
                target.set(entry.getKey(), entry.getValue().deepCopy());
            } else if (target.get(entry.getKey()) instanceof ObjectNode nested) {
                fillIn(nested, entry.getValue());
            }
        });
    }
}
