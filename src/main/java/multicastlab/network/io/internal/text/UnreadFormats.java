package multicastlab.network.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import multicastlab.network.io.internal.fault.Origin;

/** Formats that are known by their first bytes but not read, each with the way to one that is. */
final class UnreadFormats {
    private record Unread(Pattern signature, String name, String remedy) {}

    private static final int HEAD = 2048;
    private static final String TO_CSV = "Load it in the program that wrote it, and save it as CSV.";
    private static final String GEPHI = "Open it in Gephi, and export it as GraphML.";
    private static final List<Unread> ALL = List.of(
            of("\\xd0\\xcf\\x11\\xe0", "an old (.xls) or password-protected workbook", "Save it as .xlsx or CSV."),
            of(
                    "BZh\\d1AY|\\xfd7zXZ|7z\\xbc\\xaf|\\x28\\xb5/\\xfd|Rar!\\x1a|(?s:.{257})ustar *\\x00",
                    "an archive (bzip2, xz, 7z, zstd, rar or tar)",
                    "Unpack it."),
            of("\\[\\[ *[-\\d][-+\\d.e]* +[-\\d]", "a NumPy array as it is printed", "Save it with numpy.savetxt."),
            of("\\x80[\\x02-\\x05]", "a Python pickle", "Load it in Python, and save it as GraphML or CSV."),
            of("PAR1\\x15|ARROW1\\x00", "a Parquet or Feather table", TO_CSV),
            of(
                    "\\x89HDF|MATLAB \\d|SQLite format|<stata_dta>|[q-s][\\x01\\x02]\\x01\\x00",
                    "an HDF5, MATLAB, SQLite or Stata file",
                    TO_CSV),
            of(
                    "RD[XA]\\d\\n|X\\n\\x00\\x00\\x00",
                    "R data (.rds or .RData)",
                    "Load it in R, and save it with write.csv."),
            of(
                    "%PDF-|\\x89PNG|\\xff\\xd8\\xff|%!PS",
                    "a picture or PDF", "Export the network itself, as GraphML or CSV."),
            of("\\s*\\\\(begin|documentclass)[{\\[]", "LaTeX", "Export the network itself, as GraphML or CSV."),
            of(
                    ">>(graph|sparse|digraph)6<<",
                    "graph6 or sparse6",
                    "Convert it with NetworkX's read_graph6 or read_sparse6, and write_graphml."),
            of("(#.*\\R){0,9}LEDA\\.GRAPH", "a LEDA graph", "Convert it with NetworkX's read_leda and write_graphml."),
            of("(?i)\\s*dl[\\s,]+(n[rcm]?\\s*=|n\\s+\\d|format)", "UCINET's DL", GEPHI),
            of("(?i)nodedef>", "GDF", GEPHI),
            of("(?i)\\*(node|tie) (data|properties)", "Netdraw's VNA", GEPHI),
            of("\\(tlp ", "Tulip's TLP", GEPHI),
            of("NAME ?:(?s:.*)\\nDIMENSION ?:", "TSPLIB", "Save its distances alone, as a matrix."),
            of(
                    "\\s*(graph|flowchart) (TD|TB|BT|LR|RL);?\\s+[^\\s{]",
                    "a Mermaid diagram",
                    "List its links as from, to, cost."),
            of(
                    "\\xe2\\x95[\\x99\\x9f]\\xe2\\x94\\x80",
                    "a network drawn as text",
                    "Save it with NetworkX's write_graphml."),
            of("%YAML|!!python/|(---\\R)?(nodes|links|edges):\\s*\\R\\s*- ", "YAML", "Save it as node-link JSON."));

    private UnreadFormats() {}

    private static Unread of(String signature, String name, String remedy) {
        return new Unread(Pattern.compile(signature), name, remedy);
    }

    static void refuse(byte[] bytes, Origin origin) {
        int start = Encodings.startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
        String head = new String(bytes, start, Math.min(bytes.length - start, HEAD), ISO_8859_1);
        for (Unread format : ALL) {
            if (format.signature.matcher(head).lookingAt()) {
                throw origin.error("This is " + format.name + ", which is not read. " + format.remedy);
            }
        }
    }
}
