package multicastlab.network.io.internal.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import multicastlab.network.Text;
import multicastlab.network.io.ReadOptions;
import multicastlab.network.io.Samples;
import multicastlab.network.io.ScratchFiles;
import org.junit.jupiter.api.Test;

class LimitsTest extends ScratchFiles {
    private static final ReadOptions OPTIONS = ReadOptions.defaults();

    @Test
    void theManualStatesEveryLimit() throws IOException {
        String manual = Files.readString(Path.of("docs/formats.md"));
        assertThat(Limit.values()).allMatch(limit -> manual.contains(Text.format("| %,d |", limit.most())));
    }

    @Test
    void tooManyBytesAreRefusedPackedOrNot() throws IOException {
        Path large = folder.resolve("large.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(Limit.BYTES.most() + 1L);
        }
        assertRefused(large, OPTIONS, "limit of 100,000,000 bytes");

        byte[] megabyte = gzip(new byte[1_000_000]);
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int i = 0; i < 1000; i++) {
            members.write(megabyte);
        }
        assertRefused(file("large.csv.gz", members.toByteArray()), OPTIONS, "limit of 100,000,000 bytes");
    }

    @Test
    void deepNestingAndHugeCountsAreRefused() {
        assertRefused("graph [ " + "a [ ".repeat(100_000), "100 levels of nesting");
        assertRefused("{\"a\":" + "[".repeat(100_000), "100 levels of nesting");
        assertRefused("<graphml>" + "<a>".repeat(100_000), "100 levels of nesting");
        assertRefused(Samples.PACE.replace("Nodes 3", "Nodes 2000000000"), "line 2", "1,000,000 nodes");
        assertRefused("from,to\na," + "b".repeat(200_000), "line 2", "100,000 characters");
    }

    @Test
    void xmlResolvesNoEntityAndLoadsNoDtd() {
        Path other = file("other.txt", "text from another file");
        String graph = "<graphml><graph><node id=\"a\"><data key=\"label\">&e;</data></node></graph></graphml>";
        assertRefused("<!DOCTYPE graphml [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>" + graph, "never resolved");

        String doctype = "<!DOCTYPE graphml SYSTEM \""
                + file("a.dtd", "<!ENTITY e \"loaded\">").toUri() + "\">";
        assertRefused(doctype + graph, "entity");
        assertRefused(doctype + "<graphml><graph><node id=\"a&e;\"/></graph></graphml>", "entity");
        assertThat(read(doctype + graph.replace("&e;", "b")).nodes()).containsExactly("b");
    }

    @Test
    void whatIsNoTextFileIsNamedForWhatItIs() throws IOException {
        assertRefused(folder.resolve("absent.csv"), OPTIONS, "no such file");
        assertRefused(folder, OPTIONS, "folder");
        assertRefused("PK\3\4 a workbook", "damaged or cut short");
        assertRefused("from,to\na,b\nc\0,d,e,f,g", "line 3", "zero byte");
        byte[] packed = gzip(Samples.CSV.getBytes(StandardCharsets.UTF_8));
        assertRefused(file("a.gz", Arrays.copyOf(packed, packed.length - 9)), OPTIONS, "cut short");
    }
}
