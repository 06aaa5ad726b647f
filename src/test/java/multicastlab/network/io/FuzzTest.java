package multicastlab.network.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import multicastlab.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged files give a result or an InputException. More rounds: -Dfuzz.rounds=20000. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest extends ScratchFiles {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
    private static final List<String> INSERTS = List.of(
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "<",
            ">",
            "&",
            "&#0;",
            "&#x110000;",
            "#",
            ",",
            ";",
            ":",
            "\t",
            "\n",
            "\r",
            " ",
            "\0",
            "\u001f",
            "-",
            "-1",
            "0",
            "1e999",
            "1e308",
            "NaN",
            "99999999999999999999",
            "null",
            "\\",
            "\\ud800",
            "ÿ",
            "\u00c2\u00a0",
            "Total",
            "<!DOCTYPE a>",
            "sep=",
            "END");

    static Stream<String> samples() {
        String spreadsheet = "sep=;\nTitle\n\nfrom;to;cost;delay\n\"a;b\";c;1.200,5;2 ms\nc;d;3;\nTotal;;1203,5\n";
        return Stream.of(
                        Samples.WITH_COSTS,
                        Samples.OTHERS,
                        List.of(
                                spreadsheet,
                                "a b 1\nb c 2\n",
                                "3 2\n0 1 5\n1 2 6\n",
                                "0\n5 0\n7 6 0\n",
                                "a;b;c\nb;c\nc\n",
                                "# a\nb 5\n# b\nc 6\n",
                                "a b {'weight': 2}\nb c {'weight': 3}\n",
                                ",0,1,2\n0,a,b,5 ms\n1,b,c,6 s\n"))
                .flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void networks(String sample) {
        fuzz(sample, file -> Networks.read(file, ReadOptions.defaults().withEstimatedPositions()));
    }

    @Test
    void sitesAndSteinerFiles() {
        fuzz(
                "node,role,join,leave,capacity,max delay\ns1,server,,,2,\nr1,client,0.1,2,,9\n",
                file -> Sites.read(file, Fixtures.line()));
        fuzz(Samples.STP, SteinerFile::read);
    }

    /** First the sheet is damaged, and then the archive around it. */
    @Test
    void workbooks() {
        String sheet = Workbooks.sheet("from,to,cost,since", "a,b,5,@45000.5", "b,c,6,@45001");
        fuzz(sheet, text -> Workbooks.of(Map.of("links", text)), Networks::read);
        fuzz(
                sheet,
                text -> {
                    byte[] archive = Workbooks.of(Map.of("links", sheet));
                    archive[Math.floorMod(text.hashCode(), archive.length)] ^= 0x55;
                    return archive;
                },
                Networks::read);
    }

    /** Few changes leave an array readable, so half of the rounds take one byte of its values alone. */
    @Test
    void arrays() throws IOException {
        byte[] saved = Files.readAllBytes(Path.of("src/test/resources/numpy/matrix.npy"));
        fuzz(
                new String(saved, ISO_8859_1),
                text -> {
                    byte[] array = saved.clone();
                    array[saved.length - 1 - Math.floorMod(text.hashCode() >> 9, 9 * Double.BYTES)] =
                            (byte) (text.hashCode() >> 1);
                    return text.hashCode() % 2 == 0 ? array : text.getBytes(ISO_8859_1);
                },
                Networks::read);
    }

    private void fuzz(String sample, Consumer<Path> reader) {
        fuzz(sample, text -> text.getBytes(ISO_8859_1), reader);
    }

    private void fuzz(String sample, Function<String, byte[]> saved, Consumer<Path> reader) {
        Random random = new Random(sample.hashCode());
        List<String> endings =
                List.of("", ".xml", ".json", ".gml", ".brite", ".alt", ".stp", ".cch", ".intra", ".dot", ".tgf");
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = damaged(sample, random);
            Path file = file(
                    round + endings.get(random.nextBoolean() ? 0 : random.nextInt(endings.size())), saved.apply(text));
            try {
                reader.accept(file);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError(file.getFileName() + " was not refused properly:\n" + text, e);
            }
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }

    private static String damaged(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int changes = 1 + random.nextInt(4); changes > 0 && !text.isEmpty(); changes--) {
            int start = random.nextInt(text.length());
            int end = Math.min(text.length(), start + random.nextInt(random.nextBoolean() ? 3 : 40));
            switch (random.nextInt(9)) {
                case 0 -> text.setLength(start);
                case 1, 2 -> text.delete(start, end);
                case 3 ->
                    text.insert(
                            random.nextInt(text.length()),
                            text.substring(start, end).repeat(1 + random.nextInt(3)));
                case 4 -> text.setCharAt(start, (char) random.nextInt(256));
                case 5 ->
                    text.insert(
                            start, INSERTS.get(random.nextInt(INSERTS.size())).repeat(3000));
                default -> text.replace(start, Math.min(end, start + 2), INSERTS.get(random.nextInt(INSERTS.size())));
            }
        }
        return text.toString();
    }
}
