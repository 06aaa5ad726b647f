package multicastlab.network.io.internal.grid;

import static multicastlab.network.io.Workbooks.sheet;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import multicastlab.network.Network;
import multicastlab.network.io.Heading;
import multicastlab.network.io.Networks;
import multicastlab.network.io.ReadOptions;
import multicastlab.network.io.Samples;
import multicastlab.network.io.ScratchFiles;
import multicastlab.network.io.Sites;
import multicastlab.network.io.TextTable;
import multicastlab.network.io.Workbooks;
import multicastlab.network.io.internal.fault.Limit;
import org.junit.jupiter.api.Test;

class WorkbookTest extends ScratchFiles {
    private static final ReadOptions OPTIONS = ReadOptions.defaults();
    private static final String LINKS =
            sheet("Our links", "", ",from,to,cost", ",s1,7,1.125", ",7,r1,2", ",Total,,=D4+D5");
    private static final String SITES = sheet("node,role", "s1,server", "r1,receiver");

    private Path book(Map<String, String> sheets) {
        return file("a.xlsx", Workbooks.of(sheets));
    }

    @Test
    void eachReaderFindsItsSheet() {
        Path book = book(Map.of("a", SITES, "b", LINKS, "c", sheet("Read me", "made by,us"), "d", sheet()));
        Network network = Networks.read(book);
        assertThat(links(network)).isEqualTo("7–r1 2, 7–s1 1.125");
        assertThat(notices(network)).contains("sheet \"b\"");
        assertThat(Sites.read(book, network).servers()).containsExactly("s1");
    }

    @Test
    void twoSheetsThatFitNeedAChoice() {
        Path book = book(Map.of("new", sheet(",a,b", "a,,4", "b,4"), "old", LINKS));
        assertRefused(book, OPTIONS, "sheet \"new\", sheet \"old\"", "withSheet");
        assertThat(links(Networks.read(book, OPTIONS.withSheet("NEW")))).isEqualTo("a–b 4");
        assertRefused(book, OPTIONS.withSheet("nwe"), "no sheet \"nwe\"", "new");
        assertRefused(file("a.csv", Samples.CSV), OPTIONS.withSheet("new"), "not a workbook");
    }

    @Test
    void datesAndTimesAreIsoText() {
        Heading when = Heading.text("when");
        assertThat(TextTable.read(book(Map.of("log", sheet("when", "@46027.75", "@0.5"))), when)
                        .rows())
                .map(row -> row.text(when))
                .containsExactly("2026-01-05T18:00:00", "12:00:00");
    }

    @Test
    void errorsGiveTheSheetAndRow() {
        assertRefused(book(Map.of("x", sheet("from,to,cost", "a,b,=1+1"))), OPTIONS, "sheet \"x\", row 2", "formula");
        assertRefused(book(Map.of("x", sheet())), OPTIONS, "empty");
        assertRefused(
                file("a.zip", Workbooks.zip(Map.of("links.csv", Samples.CSV))), OPTIONS, "zip archive", "links.csv");
    }

    @Test
    void theLimitsHold() {
        String half = " ".repeat(Limit.BYTES.most() / 2);
        assertRefused(book(Map.of("x", half, "y", half)), OPTIONS, "100,000,000 bytes");
        assertRefused(
                book(Map.of("x", sheet("from,to", "a," + "b".repeat(100_001)))),
                OPTIONS,
                "row 2",
                "100,000 characters");
        String wide = "<worksheet><sheetData>" + "<row><c r='XFD1'/></row>".repeat(700) + "</sheetData></worksheet>";
        assertRefused(book(Map.of("x", wide)), OPTIONS, "10,000,000 cells");
        assertRefused(book(Map.of("x", wide.replace("XFD", "ZZZZZZ"))), OPTIONS, "damaged");
    }
}
