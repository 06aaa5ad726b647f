package multicastlab.network.io;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A format that can be read. A file's first lines decide, and its name only if they match no format. What is left is a
 * link list, which has no mark of its own.
 */
record Format(Pattern signature, Function<SourceText, Draft> reader, List<String> endings) {
    private static final int HEAD = 1 << 14;
    private static final String COMMENTS = "\\A(?:\\s*+#.*+){0,200}+\\s*+";
    private static final List<Format> ALL = List.of(
            of("\\A\\s*+<(\\?xml|!--|!DOCTYPE|(\\w+:)?(graphml|network)[\\s>])", XmlReader::read, ".graphml", ".xml"),
            of("\\A\\s*+\\{\\s*+[\"}]", NodeLinkReader::read, ".json"),
            of(COMMENTS + "((Creator|Version)\\s.*+\\s*+){0,3}graph\\s*+\\[", GmlReader::read, ".gml"),
            of(COMMENTS + "(\\?SNDlib|(META|NODES) \\(\\s)", SndLibReader::readNative),
            of(COMMENTS + "Topology:\\s*\\(", BriteReader::read, ".brite"),
            of(COMMENTS + "GRAPH \\(#nodes", GtItmReader::read, ".alt"),
            of(
                    COMMENTS + "(33D32945\\s|SECTION[ \\t]+(Graph|Comments?)\\s)",
                    s -> new StpReader(s).read(),
                    ".stp",
                    ".gr"),
            of(COMMENTS + "(\\d+ @\\S+\\s.*->|-\\d+ =\\S+ r\\d)", RocketfuelReader::readMap, ".cch"),
            of(COMMENTS + "[^\\s,;]++,\\+[^\\s;]++ [^\\s;]++ [\\d.]++\\s", RocketfuelReader::readLinks, ".intra"));

    private static Format of(String signature, Function<SourceText, Draft> reader, String... endings) {
        return new Format(Pattern.compile(signature, Pattern.CASE_INSENSITIVE), reader, List.of(endings));
    }

    static Draft read(SourceText source, ReadOptions options) {
        String head = source.text().substring(0, Math.min(source.text().length(), HEAD));
        return ALL.stream()
                .filter(format -> format.signature.matcher(head).lookingAt())
                .findFirst()
                .or(() -> ALL.stream()
                        .filter(format -> format.endings.stream().anyMatch(source.fileName()::endsWith))
                        .findFirst())
                .map(format -> format.reader.apply(source))
                .orElseGet(() -> LinkListReader.read(source, options));
    }
}
