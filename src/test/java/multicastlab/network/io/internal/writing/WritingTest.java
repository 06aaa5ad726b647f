package multicastlab.network.io.internal.writing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.io.Csv;
import multicastlab.network.io.Networks;
import multicastlab.network.io.ScratchFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class WritingTest extends ScratchFiles {
    private static final List<String> PIECES = List.of(
            "a", "NA", "1", "0.5", " ", "'", "\"", ",", ";", "\t", "\n", "\r", "=", "-", "@", "#", "<b>", "&amp;",
            "]]>", "\\", "é", "e\u0301", "\u00A0", "東", "😀", "from", "Total", "|");

    private static String oddName(Random random) {
        String name = Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
                .limit(1 + random.nextInt(4))
                .collect(Collectors.joining());
        return name.isBlank() ? oddName(random) : name;
    }

    private static double oddValue(Random random) {
        return switch (random.nextInt(3)) {
            case 0 -> random.nextInt(3000) / 1000.0;
            case 1 -> random.nextDouble() * Math.pow(10, random.nextInt(60) - 30);
            default -> CostKind.of(random.nextInt()).draws(random).getAsDouble();
        };
    }

    private static Network oddNetwork(Random random) {
        NetworkBuilder network =
                Network.builder().geographic(random.nextBoolean()).node("alone");
        for (int i = 0; i < 5; i++) {
            Link link = Link.of(oddName(random), oddName(random), oddValue(random));
            link = random.nextBoolean() ? link.withDelay(oddValue(random)) : link;
            network.link(random.nextInt(5) == 0 ? link.withGraftCost(link.cost()) : link);
            if (random.nextInt(3) == 0) {
                network.position(link.to(), -oddValue(random), oddValue(random));
            }
        }
        return network.build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.graphml", "a.json", "new folder/A.JSON.gz"})
    void networksComeBackEqual(String name) {
        Random random = new Random(1);
        for (int i = 0; i < 60; i++) {
            Network network = i == 0 ? Network.builder().build() : oddNetwork(random);
            assertThat(Networks.read(Networks.write(network, folder.resolve(i + name))))
                    .isEqualTo(network);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.tsv"})
    void linksComeBackEqual(String name) {
        Random random = new Random(2);
        for (int i = 0; i < 300; i++) {
            Network network = oddNetwork(random);
            assertThat(Networks.read(Networks.write(network, folder.resolve(i + name)))
                            .links())
                    .isEqualTo(network.links());
        }
    }

    @Test
    void resultsRunNoFormulaAndKeepTheirDigits() throws IOException {
        Table table = Table.create(
                StringColumn.create("=name", "=1+1", "+a", "-b", "@c", "\t=d", "e,\"f\""),
                DoubleColumn.create("x", -1.5, 0.1 + 0.2, 3, Double.NaN, 1e-9, Double.NEGATIVE_INFINITY),
                IntColumn.create("n", -1, 2, 3, 4, 5, 6));
        assertThat(Files.readAllLines(Csv.write(table, folder.resolve("r.csv"))))
                .containsExactly(
                        "'=name,x,n",
                        "'=1+1,-1.5,-1",
                        "'+a,0.30000000000000004,2",
                        "'-b,3,3",
                        "'@c,,4",
                        "\"'\t=d'\",1.0E-9,5",
                        "\"e,\"\"f\"\"\",'-Infinity,6");
        assertThat(Files.readString(Csv.write(Fixtures.line(), folder.resolve("r.csv"))))
                .isEqualTo("from,to,cost\nr1,r2,5\nr1,s1,8\nr2,s2,6\n");
    }

    @Test
    void aResultIsWrittenInTheFormatThatItsNamePromisesOrRefused() throws IOException {
        assertThat(Files.readString(Csv.write(Fixtures.line(), folder.resolve("r.TSV"))))
                .startsWith("from\tto\tcost\nr1\tr2\t5\n");
        assertThat(Files.readString(Csv.write(Fixtures.line(), folder.resolve("r.txt"))))
                .startsWith("from,to,cost\n");
        for (String name : List.of("r.xlsx", "r.json.gz", "r.pdf", "r.html")) {
            assertThatThrownBy(() -> Csv.write(Fixtures.line(), folder.resolve(name)))
                    .hasMessageContainingAll(name, "End it in .csv or .tsv");
            assertThat(folder.resolve(name)).doesNotExist();
        }
    }

    @Test
    void aRefusalLeavesTheOldFileAndNothingElse() {
        Path old = file("a.graphml", "old");
        assertThatThrownBy(
                        () -> Networks.write(Network.builder().node("a\u0001").build(), old))
                .hasMessageContaining("JSON");
        assertThatThrownBy(
                        () -> Networks.write(Network.builder().node("a\uD800").build(), old))
                .hasMessageContaining("half of a Unicode character");
        assertThatThrownBy(() -> Networks.write(Fixtures.line(), folder.resolve("a.txt")))
                .hasMessageContaining(".graphml");
        assertThat(old).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.graphml");
    }
}
