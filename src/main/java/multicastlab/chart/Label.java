package multicastlab.chart;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import multicastlab.network.Text;

/** A value that names a series or a category, in full and as it is usually printed. */
record Label(String exact, String brief) {
    static Label of(String text) {
        return new Label(text, text);
    }

    static Label of(double number) {
        String brief = Text.number(number);
        if (!Double.isFinite(number)) {
            return of(brief);
        }
        BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
        return new Label(Math.abs(exact.scale()) > 20 ? exact.toString() : exact.toPlainString(), brief);
    }

    /** A text for each different label, in order of appearance: the brief one, unless two would then read alike. */
    static Map<Label, String> distinct(Collection<Label> labels) {
        Map<String, Long> alike =
                labels.stream().distinct().collect(Collectors.groupingBy(Label::brief, Collectors.counting()));
        Map<Label, String> texts = new LinkedHashMap<>();
        labels.forEach(label -> texts.put(label, alike.getOrDefault(label.brief, 0L) > 1 ? label.exact : label.brief));
        return texts;
    }
}
