package multicastlab.network.io;

import java.text.Normalizer;

/**
 * Apostrophes that keep a CSV cell's text as it is: one in front of what a spreadsheet would run as a formula, and a
 * pair around what reading would tidy. Text that looks guarded is guarded again, so nothing is lost.
 */
final class CellGuard {
    private CellGuard() {}

    static String add(String text) {
        String safe = isFormula(text) ? "'" + text : text;
        return isUntidy(safe) ? "'" + safe + "'" : safe;
    }

    /** A cell's text: tidied, unless it is guarded against that. */
    static String remove(String cell) {
        boolean wrapped = cell.length() > 2 && cell.startsWith("'") && cell.endsWith("'") && isUntidy(cell);
        String safe = wrapped ? cell.substring(1, cell.length() - 1) : tidy(cell);
        return safe.startsWith("'") && isFormula(safe) ? safe.substring(1) : safe;
    }

    /** One form for names that look the same: no outer spaces, no no-break spaces, and accents joined to letters. */
    static String tidy(String text) {
        return Normalizer.normalize(Cells.trim(text).replace('\u00A0', ' '), Normalizer.Form.NFC);
    }

    private static boolean isFormula(String text) {
        int start = 0;
        while (text.startsWith("'", start)) {
            start++;
        }
        return start < text.length() && "=+-@＝＋－＠".indexOf(text.charAt(start)) >= 0;
    }

    private static boolean isUntidy(String text) {
        int first = 0;
        int end = text.length();
        while (first < end - 1 && text.charAt(first) == '\'' && text.charAt(end - 1) == '\'') {
            first++;
            end--;
        }
        String inner = text.substring(first, end);
        return !tidy(inner).equals(inner);
    }
}
