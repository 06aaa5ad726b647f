package multicastlab.chart;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Small helpers for writing Plotly's JSON. */
final class Json {
    /** Lenient, so that it reads both our fragments and the JavaScript literals that jsplot writes. */
    static final ObjectMapper MAPPER = JsonMapper.builder()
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

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** Parses an object literal. Users' text never goes into the literal; it is put in afterwards. */
    static ObjectNode object(String literal) {
        try {
            return MAPPER.readValue(literal, ObjectNode.class);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("This is no Plotly object: " + e.getOriginalMessage(), e);
        }
    }

    /** Appends a number, rounded so that noise in the last bits is not stored. NaN and infinity leave a gap. */
    static ArrayNode add(ArrayNode array, double value) {
        return Double.isFinite(value) ? array.add(rounded(value)) : array.addNull();
    }

    static double rounded(double value) {
        return Math.abs(value) >= KEPT_WHOLE
                ? value
                : BigDecimal.valueOf(value).round(STORED_DIGITS).doubleValue();
    }

    static ArrayNode numbers(double... values) {
        ArrayNode array = MAPPER.createArrayNode();
        Arrays.stream(values).forEach(value -> add(array, value));
        return array;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** A trace with a fixed look. Those of one name share an entry in the legend. */
    static ObjectNode trace(String name) {
        return object("{type: 'scatter', hoverinfo: 'text'}")
                .put("name", escape(name))
                .put("legendgroup", escape(name));
    }

    /** Appends a point to a trace. Drawings need no more than four decimals. */
    static void point(ObjectNode trace, double x, double y) {
        trace.withArray("x").add(Math.round(x * 1e4) / 1e4);
        trace.withArray("y").add(Math.round(y * 1e4) / 1e4);
    }

    /** Lifts the pen between two pieces of a line trace. */
    static void gap(ObjectNode trace) {
        trace.withArray("x").addNull();
        trace.withArray("y").addNull();
    }

    /** Makes text show as typed: Plotly reads tags and entities in every label. */
    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Escapes text and breaks it at spaces into lines of about this length, since Plotly does not wrap. */
    static String wrap(String text, int width) {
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
    static String unwrap(String label) {
        return label.replace("<br>", " ")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    static int lineCount(String label) {
        return label.split("<br>", -1).length;
    }

    /** Copies into the target whatever it lacks, at any depth. */
    static void fillIn(ObjectNode target, JsonNode defaults) {
        defaults.properties().forEach(entry -> {
            if (!target.has(entry.getKey())) {
                target.set(entry.getKey(), entry.getValue().deepCopy());
            } else if (target.get(entry.getKey()) instanceof ObjectNode nested) {
                fillIn(nested, entry.getValue());
            }
        });
    }
}
