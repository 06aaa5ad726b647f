package multicastlab.network.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import multicastlab.network.Network;
import multicastlab.network.Text;
import org.junit.jupiter.api.io.TempDir;

/** A temporary folder for tests that write a file and read it. */
public abstract class ScratchFiles {
    @TempDir
    protected Path folder;

    protected Path file(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected Path file(String name, String text) {
        return file(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads text from a file whose name gives no hint of its format. */
    protected Network read(String text) {
        return read(text, ReadOptions.defaults());
    }

    protected Network read(String text, ReadOptions options) {
        return Networks.read(file("input", text), options);
    }

    protected void assertRefused(String text, String... parts) {
        assertRefused(file("input", text), ReadOptions.defaults(), parts);
    }

    protected void assertRefused(Path file, ReadOptions options, String... parts) {
        assertThatThrownBy(() -> Networks.read(file, options))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContainingAll(parts);
    }

    /** Such as "a–b 5, b–c 6". */
    protected static String links(Network network) {
        return network.links().stream()
                .map(link -> link + " " + Text.number(link.cost()))
                .collect(Collectors.joining(", "));
    }

    protected static String notices(Network network) {
        return String.join("\n", network.notices());
    }

    protected static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
