package multicastlab.network.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.fault.Limit;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.text.SourceText;
import multicastlab.progress.Progress;

/** Splits text into records of trimmed cells, quoted as in RFC 4180. A space as separator means any run of blanks. */
final class CellSplitter {
    private final String text;
    private final Origin origin;
    private final char separator;
    private int at;
    private int line = 1;
    private long cellCount;

    CellSplitter(SourceText source, char separator) {
        this.text = source.text();
        this.origin = source.origin();
        this.separator = separator;
    }

    /** Adds the next records that are not blank, until the list has this many. */
    void readInto(List<GridRow> records, int count) {
        while (at < text.length() && records.size() < count) {
            Progress.checkInterrupt();
            GridRow record = record();
            if (!record.values().isEmpty()) {
                records.add(record);
                Limit.ROWS.check(records.size() - 1L, origin, record.line());
            }
        }
    }

    private GridRow record() {
        int firstLine = line;
        List<String> cells = new ArrayList<>();
        skipBlanks();
        boolean comment = text.startsWith("#", at);
        while (true) {
            cells.add(CellText.trim(text.startsWith("\"", at) ? quoted() : plain()));
            Limit.ITEMS.check(++cellCount, origin, line);
            skipBlanks();
            if (atLineEnd()) {
                break;
            }
            at += separator == ' ' ? 0 : 1;
            skipBlanks();
        }
        at += text.startsWith("\r\n", at) ? 2 : 1;
        line++;
        return GridRow.of(firstLine, cells, comment);
    }

    private String plain() {
        int start = at;
        while (!atLineEnd() && !atSeparator()) {
            at++;
        }
        Limit.LINE.check(at - start, origin, line);
        return text.substring(start, at);
    }

    private String quoted() {
        int start = at;
        int firstLine = line;
        for (at++; !text.startsWith("\"", at) || text.startsWith("\"\"", at); at++) {
            if (at >= text.length() || at - start > Limit.LINE.most()) {
                throw origin.error(firstLine, "A quote opens here and never closes. Close it, or remove it.");
            }
            line += SourceText.endsLine(text, at) ? 1 : 0;
            at += text.charAt(at) == '"' ? 1 : 0;
        }
        String inside = text.substring(start + 1, at++);
        if (CellText.trim(plain()).isEmpty()) {
            return inside.replace("\"\"", "\"");
        }
        if (line > firstLine) {
            throw origin.error(firstLine, "A quote opens here and does not close with its cell. Close or remove it.");
        }
        return text.substring(start, at); // The quotes were part of a name, as in: "Old" Town
    }

    private void skipBlanks() {
        while (!atLineEnd() && CellText.isSpace(text.charAt(at)) && (separator == ' ' || !atSeparator())) {
            at++;
        }
    }

    private boolean atSeparator() {
        return text.charAt(at) == separator || (separator == ' ' && text.charAt(at) == '\t');
    }

    private boolean atLineEnd() {
        return at >= text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
    }
}
