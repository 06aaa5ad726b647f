package multicastlab.network.io;

/**
 * Apostrophes that keep a CSV cell's text as it is: one in front of what a spreadsheet would run as a formula, and a
 * pair around spaces that a reader would trim. Text that looks guarded is guarded again, so nothing is lost.
 */
final class CellGuard {
    private CellGuard() {}

    static String add(String text) {
        String safe = isFormula(text) ? "'" + text : text;
        return hasOuterSpace(safe) ? "'" + safe + "'" : safe;
    }

    static String remove(String cell) {
        boolean wrapped = cell.length() > 2 && cell.startsWith("'") && cell.endsWith("'") && hasOuterSpace(cell);
        String safe = wrapped ? cell.substring(1, cell.length() - 1) : cell;
        return safe.startsWith("'") && isFormula(safe) ? safe.substring(1) : safe;
    }

    private static boolean isFormula(String text) {
        int start = 0;
        while (text.startsWith("'", start)) {
            start++;
        }
        return start < text.length() && "=+-@＝＋－＠".indexOf(text.charAt(start)) >= 0;
    }

    private static boolean hasOuterSpace(String text) {
        int first = 0;
        int last = text.length() - 1;
        while (first < last && text.charAt(first) == '\'' && text.charAt(last) == '\'') {
            first++;
            last--;
        }
        return first <= last && (Cells.isSpace(text.charAt(first)) || Cells.isSpace(text.charAt(last)));
    }
}
