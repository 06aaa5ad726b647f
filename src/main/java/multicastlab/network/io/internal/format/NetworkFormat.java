package multicastlab.network.io.internal.format;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import multicastlab.network.io.internal.draft.LinkChoices;
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.table.ParsedTable;
import multicastlab.network.io.internal.text.SourceText;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A format that can be read. A file's first lines decide, and its name only if they match no format. What is left is a
 * link list, which has no mark of its own.
 */
public record NetworkFormat(Pattern signature, Function<SourceText, NetworkDraft> reader, List<String> endings) {
    private static final int HEAD = 1 << 14;
    private static final String COMMENTS = "\\A(?:\\s*+#.*+){0,200}+\\s*+";
    private static final List<NetworkFormat> ALL = List.of(
            of("\\A\\s*+<(\\?xml|!--|!DOCTYPE|(\\w+:)?(graphml|network)[\\s>])", XmlReader::read, ".graphml", ".xml"),
            of("\\A\\s*+\\{\\s*+[\"}]", NodeLinkReader::read, ".json"),
            of(COMMENTS + "((Creator|Version)\\s.*+\\s*+){0,3}graph\\s*+\\[", GmlReader::read, ".gml"),
            of(COMMENTS + "(\\?SNDlib|(META|NODES) \\(\\s)", SndLibReader::readNative),
            of(COMMENTS + "Topology:\\s*\\(", BriteReader::read, ".brite"),
            of(COMMENTS + "GRAPH \\(#nodes", GtItmReader::read, ".alt"),
            of(
                    COMMENTS + "(33D32945\\s|SECTION[ \\t]+(Graph|Comments?)\\s)",
                    NetworkFormat::readSteiner,
                    ".stp",
                    ".gr"),
            of(COMMENTS + "(\\d+ @\\S+\\s.*->|-\\d+ =\\S+ r\\d)", RocketfuelReader::readMap, ".cch"),
            of(COMMENTS + "[^\\s,;]++,\\+[^\\s;]++ [^\\s;]++ [\\d.]++\\s", RocketfuelReader::readLinks, ".intra"));

    private static NetworkFormat of(String signature, Function<SourceText, NetworkDraft> reader, String... endings) {
        return new NetworkFormat(Pattern.compile(signature, Pattern.CASE_INSENSITIVE), reader, List.of(endings));
    }

    public static NetworkDraft read(SourceText source, @Nullable Character decimalMark, LinkChoices choices) {
        String head = source.text().substring(0, Math.min(source.text().length(), HEAD));
        return ALL.stream()
                .filter(format -> format.signature.matcher(head).lookingAt())
                .findFirst()
                .or(() -> ALL.stream()
                        .filter(format -> format.endings.stream().anyMatch(source.fileName()::endsWith))
                        .findFirst())
                .map(format -> format.reader.apply(source))
                .orElseGet(
                        () -> LinkListReader.read(wanted -> ParsedTable.parse(source, decimalMark, wanted), choices));
    }

    public static NetworkDraft read(Table links, LinkChoices choices) {
        return LinkListReader.read(wanted -> ParsedTable.from(links, wanted), choices);
    }

    public static NetworkDraft readSteiner(SourceText source) {
        return new StpReader(source).read();
    }
}
