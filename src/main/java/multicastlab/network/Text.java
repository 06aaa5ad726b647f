package multicastlab.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and lists as people read them, the same in every locale. */
public final class Text {
    /** Follows a column's name in the name of the column that holds the half widths of its intervals. */
    public static final String PLUS_MINUS = " ±";

    private static final MathContext FOUR_DIGITS = new MathContext(4, RoundingMode.HALF_UP);
    private static final int LISTED = 8;

    private Text() {}

    /** Like {@link String#format}, always with a decimal point, and with no minus on a value that rounds to 0. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
    public static String format(String pattern, Object... values) {
        Object[] shown = Arrays.copyOf(values, values.length, Object[].class);
        for (int i = 0; i < shown.length; i++) {
            if (shown[i] instanceof Double value && value <= 0 && value > -1) {
                shown[i] = Math.abs(value);
                String unsigned = String.format(Locale.ROOT, pattern, shown);
                shown[i] = 0.0;
                if (!unsigned.equals(String.format(Locale.ROOT, pattern, shown))) {
                    shown[i] = value;
                }
            }
        }
        return String.format(Locale.ROOT, pattern, shown);
    }

    /** A number to four significant digits, and with a decimal from 1,000 on, without trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-6 || size >= 1e15)) {
            return format("%.2e", value);
        }
        // Rounding twice keeps noise in the last bits from deciding a digit of 0.12345.
        BigDecimal exact = BigDecimal.valueOf(value).round(new MathContext(size < 1e9 ? 11 : 16));
        BigDecimal rounded = size < 1000 ? exact.round(FOUR_DIGITS) : exact.setScale(1, RoundingMode.HALF_UP);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** A mean with its half width, both rounded where the half width has two digits: "0.855 ± 0.068". */
    public static String interval(double mean, double halfWidth) {
        if (!Double.isFinite(mean + halfWidth)) {
            return number(mean) + " ± " + number(halfWidth);
        }
        // What is left of an exact tie after rounding errors is no uncertainty.
        if (halfWidth <= 1e-12 * Math.max(1, Math.abs(mean))) {
            return number(Math.abs(mean) < 1e-12 ? 0 : mean) + " ± 0";
        }
        int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(halfWidth)));
        return fixed(mean, decimals) + " ± " + fixed(halfWidth, decimals);
    }

    private static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** A count with its noun, such as "1 link" or "2,400 links". */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** The first few items, with numbers rounded, and how many more there are; "none" if there are no items. */
    public static String list(Collection<?> items) {
        if (items.isEmpty()) {
            return "none";
        }
        String first = items.stream()
                .limit(LISTED)
                .map(item -> item instanceof Double value ? number(value) : String.valueOf(item))
                .collect(Collectors.joining(", "));
        return items.size() <= LISTED ? first : format("%s and %,d more", first, items.size() - LISTED);
    }
}
