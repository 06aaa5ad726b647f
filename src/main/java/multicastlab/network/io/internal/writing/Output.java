package multicastlab.network.io.internal.writing;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/** Writes text as UTF-8, gzipped if the name ends in ".gz". A failure leaves an older file as it was. */
public final class Output {
    private Output() {}

    /** Returns the file. */
    public static Path write(String text, Path file) {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + " is a folder. Name a file in it.");
        }
        try {
            ByteBuffer bytes = StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text));
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path partial = target.resolveSibling("." + UUID.randomUUID() + ".partial");
            if (Files.notExists(target.resolveSibling("."))) {
                Files.createDirectories(target.resolveSibling(".").normalize());
            }
            try {
                try (OutputStream out = open(partial, file)) {
                    out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
                }
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            return file;
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("A name holds half of a Unicode character, so it cannot be saved.", e);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ". Check the folder and your permissions.", e);
        }
    }

    private static OutputStream open(Path partial, Path file) throws IOException {
        OutputStream out = Files.newOutputStream(partial);
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz") ? new GZIPOutputStream(out) : out;
    }
}
