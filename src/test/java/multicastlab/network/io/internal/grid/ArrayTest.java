package multicastlab.network.io.internal.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import multicastlab.network.io.Networks;
import multicastlab.network.io.ReadOptions;
import multicastlab.network.io.ScratchFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by NumPy 2 and SciPy themselves. */
class ArrayTest extends ScratchFiles {
    private static final Path FILES = Path.of("src/test/resources/numpy");
    private static final Path KINDS = FILES.resolve("kinds.npz");

    @ParameterizedTest
    @ValueSource(strings = {"matrix.npy", "matrix.npz", "version-2.npy"})
    void aSavedMatrixLoads(String name) {
        assertThat(links(Networks.read(FILES.resolve(name)))).isEqualTo("0–1 5, 1–2 200");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            uint8 ! 0–1 5, 1–2 200
            int16 ! 0–1 5, 1–2 200
            uint32 ! 0–1 5, 1–2 200
            int64 ! 0–1 5, 1–2 200
            float32 ! 0–1 5, 1–2 200
            float64 ! 0–1 5, 1–2 200
            big-endian ! 0–1 5, 1–2 200
            missing ! 0–1 5, 1–2 200
            bool ! 0–1 1, 1–2 1
            names ! Köln–東京 5
            big-endian names ! Köln–東京 5
            bytes ! Köln–東京 5
            """)
    void eachTypeKeepsItsValues(String array, String links) {
        assertThat(links(Networks.read(KINDS, named(array)))).isEqualTo(links);
    }

    @ParameterizedTest
    @ValueSource(strings = {"links", "links by column"})
    void fractionsAreExactWithEitherDecimalMark(String array) {
        for (ReadOptions options : new ReadOptions[] {named(array), named(array).withDecimalMark(',')}) {
            assertThat(Networks.read(KINDS, options).links())
                    .extracting(link -> link + " " + link.cost())
                    .containsExactly("0–1 0.1", "1–2 1.125");
        }
    }

    @Test
    void whatIsNoTableIsRefusedWithItsCause() {
        assertRefused(KINDS, ReadOptions.defaults(), "NumPy arrays uint8", "withSheet");
        assertRefused(KINDS, named("link"), "links");
        assertRefused(KINDS, named("negative"), "array \"negative\"", "row 1", "-5");
        assertRefused(KINDS, named("flat"), "shape (3,)");
        assertRefused(KINDS, named("objects"), "|O", "astype");
        assertRefused(KINDS, named("records"), "to_csv");
        assertRefused(FILES.resolve("sparse.npz"), ReadOptions.defaults(), "sparse", "mmwrite");
    }

    @Test
    void whatIsCutShortOrTooLargeIsRefused() throws IOException {
        String saved = Files.readString(FILES.resolve("matrix.npy"), ISO_8859_1);
        assertBytesRefused(saved.substring(0, saved.length() - 1), "cut short");
        assertBytesRefused(saved + saved, "more follows");
        assertBytesRefused(saved.substring(0, 40), "header is damaged");
        assertBytesRefused(saved.replace("(3, 3)", "(4000, 4000)"), "10,000,000 cells");
        assertBytesRefused(saved.replace("(3, 3)", "(999999999, 0)"), "2,000,000 links or rows");
        assertBytesRefused(saved.replace("<f8", "<U99999999"), "100,000 characters");
    }

    private void assertBytesRefused(String bytes, String cause) {
        assertRefused(file("array.npy", bytes.getBytes(ISO_8859_1)), ReadOptions.defaults(), cause);
    }

    private static ReadOptions named(String array) {
        return ReadOptions.defaults().withSheet(array);
    }
}
