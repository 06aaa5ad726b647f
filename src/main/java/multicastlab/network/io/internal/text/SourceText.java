package multicastlab.network.io.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import multicastlab.network.io.internal.fault.Limit;
import multicastlab.network.io.internal.fault.Origin;
import org.jspecify.annotations.Nullable;

/** A file's text, unpacked and decoded, with what had to be assumed to decode it. */
public record SourceText(Origin origin, String text, List<String> notices) {
    public static SourceText read(Path file, @Nullable Charset encoding) {
        Origin origin = new Origin(file.toString(), "line");
        byte[] bytes = bytes(file, origin);
        if (Encodings.startsWith(bytes, 0x1f, 0x8b)) {
            bytes = unpacked(bytes, origin);
        }
        if (Encodings.startsWith(bytes, 'P', 'K', 3, 4) || Encodings.startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw origin.error("This is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.");
        }
        List<String> notices = new ArrayList<>();
        String text = Encodings.decode(bytes, encoding, origin, notices);
        if (text.isBlank()) {
            throw origin.error("The file is empty.");
        }
        return new SourceText(origin, text, notices);
    }

    private static byte[] bytes(Path file, Origin origin) {
        if (Files.isDirectory(file)) {
            throw origin.error("This is a folder. Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            Limit.BYTES.check(Files.size(file), origin, 0);
            return limited(in, origin);
        } catch (NoSuchFileException e) {
            throw origin.error(
                    "There is no such file (looked for " + file.toAbsolutePath().normalize() + ").");
        } catch (AccessDeniedException e) {
            throw origin.error("You have no permission to read this file.");
        } catch (IOException e) {
            throw origin.error("The file cannot be read: " + e.getMessage());
        }
    }

    private static byte[] unpacked(byte[] packed, Origin origin) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
            return limited(in, origin);
        } catch (IOException e) {
            throw origin.error("The gzip data is damaged or cut short. Get the file again.");
        }
    }

    private static byte[] limited(InputStream in, Origin origin) throws IOException {
        byte[] bytes = in.readNBytes(Limit.BYTES.most());
        Limit.BYTES.check(bytes.length + (in.read() < 0 ? 0 : 1), origin, 0);
        return bytes;
    }

    public Origin.Fault error(int line, String cause) {
        return origin.error(line, cause);
    }

    /** The file's name in lower case, without a final ".gz". */
    public String fileName() {
        return origin.name()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?s)^.*[/\\\\]", "")
                .replaceFirst("\\.gz$", "");
    }

    public static int lineAt(String text, int index) {
        return 1
                + (int) IntStream.range(0, index).filter(i -> endsLine(text, i)).count();
    }

    /** Whether a line ends with the character at this index, under any system's convention. */
    public static boolean endsLine(String text, int index) {
        char c = text.charAt(index);
        return c == '\n' || (c == '\r' && !text.startsWith("\n", index + 1));
    }
}
