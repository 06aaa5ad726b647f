package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Unit;
import multicastlab.network.io.Csv;
import multicastlab.network.io.InputException;
import multicastlab.network.io.Networks;
import multicastlab.network.io.ReadOptions;
import multicastlab.network.io.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class LogTest extends LogFiles {
    private static final Session FORK = Sessions.ofLinks("s a 2", "a r1 3", "a r2 4");

    @ParameterizedTest
    @CsvFileSource(resources = "/logs/times.txt", delimiter = '|')
    void readsTimesAsTheyAreSpelt(String join, String leave, String seconds) {
        Trace trace = read("time,node,event / \"" + join + "\",a,join / \"" + leave + "\",a,leave");
        assertThat(events(trace)).isEqualTo("0+a " + seconds + "-a");
        assertThat(Unit.title(trace.table().column("time"))).isEqualTo("time (s)");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/logs/shapes.txt", delimiterString = "=>", quoteCharacter = '`')
    void readsEachShapeAndSaysWhatItDid(String log, String expected, String notice) {
        Trace trace = read(log);
        assertThat(events(trace)).isEqualTo(expected);
        assertThat(trace.toString()).contains(notice == null ? "A trace of" : notice);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/logs/refused.txt", delimiterString = "=>", quoteCharacter = '`')
    void refusesWhatItCouldMisread(String log, String words) {
        assertThatThrownBy(() -> read(log))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("log.csv", words);
    }

    /** The JDK writes random moments; whatever loads must have their differences, and most must load. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-MM-dd'T'HH:mm:ssXXX",
                "dd/MM/yyyy HH:mm:ss",
                "M/d/yy h:mm:ss a",
                "dd/MM/yy HH:mm:ss",
                "yy/MM/dd HH:mm:ss",
                "dd.MM.yy HH:mm:ss",
                "EEE MMM d HH:mm:ss yyyy",
                "dd/MMM/yyyy:HH:mm:ss Z",
                "yyyyMMddHHmmss",
                "d MMMM yyyy, h:mm:ss a"
            })
    void noRandomLogIsMisread(String pattern) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.ofHours(-3));
        Random random = new Random(pattern.hashCode());
        int loaded = 0;
        for (int trial = 0; trial < 100; trial++) {
            Instant start = Instant.ofEpochSecond(1_600_000_000 + random.nextInt(200_000_000));
            int stay = 1 + random.nextInt(200_000);
            String log = "user;start;end / a;" + format.format(start) + ";" + format.format(start.plusSeconds(stay));
            try {
                assertThat(events(read(log))).as(log).isEqualTo("0+a " + stay + "-a");
                loaded++;
            } catch (InputException e) {
                assertThat(e).as(log).hasMessageContaining("withDateOrder");
            }
        }
        assertThat(loaded).isGreaterThan(50);
    }

    @Test
    void anOptionSettlesTheOrderOfDates() {
        String log = file("user,start,end / a,05/01/26 00:00,06/01/26 00:00").toString();
        assertThat(List.of("dmy", "MDY", "ymd"))
                .map(order -> events(Trace.read(log, ReadOptions.defaults().withDateOrder(order))
                        .inUnit("day")))
                .containsExactly("0+a 1-a", "0+a 31-a", "0+a 365-a");
        assertThatThrownBy(() -> ReadOptions.defaults().withDateOrder("US")).hasMessageContaining("dmy, mdy or ymd");
    }

    @Test
    void unitsAreStatedConvertedAndKept() {
        Trace epoch = read("time,node,event / 1700000000000,a,join / 1700000002500,a,leave");
        assertThat(events(epoch.inUnit("s"))).isEqualTo("1700000000+a 1700000002.5-a");
        Trace plain = read("time,node,event / 30,a,join / 90,a,leave");
        assertThat(plain.unit()).isEmpty();
        assertThatThrownBy(() -> plain.inUnit("h")).hasMessageContaining("withUnit");
        assertThatThrownBy(() -> plain.withUnit("km")).hasMessageContaining("no unit of time");
        Trace hours = plain.withUnit("min").inUnit("h");
        Csv.write(hours, folder.resolve("saved.csv"));
        for (Trace same : List.of(Trace.from(hours.table()), Trace.read(folder.resolve("saved.csv")))) {
            assertThat(events(same)).isEqualTo("0.5+a 1.5-a");
            assertThat(same.unit()).contains(Unit.of("h"));
        }
    }

    @Test
    void takesTablesawsDatesAndNumbers() {
        LocalDateTime noon = LocalDateTime.of(2026, 1, 5, 12, 0);
        StringColumn user = StringColumn.create("user", "a");
        Table dated = Table.create(
                user, DateTimeColumn.create("start", noon), DateTimeColumn.create("end", noon.plusSeconds(75)));
        Table compact = Table.create(
                user, DoubleColumn.create("start", 20260105115945.0), DoubleColumn.create("end", 20260105120100.0));
        assertThat(List.of(dated, compact))
                .map(table -> events(Trace.from(table)))
                .containsOnly("0+a 75-a");
    }

    @Test
    void readsAWorkbooksSheetWithItsDates() throws IOException {
        Path book = Files.write(
                folder.resolve("log.xlsx"),
                Workbooks.of(Map.of(
                        "links", Workbooks.sheet("from,to,cost", "s,a,1"),
                        "Monday", Workbooks.sheet("user,start,end", "a,@46027.25,@46027.5"),
                        "Tuesday", Workbooks.sheet("user,start,end", "b,@46028.5,@46029"))));
        assertThatThrownBy(() -> Trace.read(book)).hasMessageContainingAll("Monday", "Tuesday", "withSheet");
        assertThat(events(Trace.read(book, ReadOptions.defaults().withSheet("Tuesday"))))
                .isEqualTo("0+b 43200-b");
    }

    @Test
    void usersArePutAtTheirNodes() {
        Trace users = read("user,start,end / ann,0,30 / bob,10,40 / cy,,20");
        assertThatThrownBy(() -> Simulation.of(FORK).replay(users)).hasMessageContainingAll("\"cy\"", "withNodes");
        assertThatThrownBy(() -> users.withNodes(Map.of("cy", "r1")::get)).hasMessageContaining("\"ann\" has no node");
        Trace nodes = users.withNodes(Map.of("ann", "r1", "bob", "r1", "cy", "r2")::get);
        assertThat(events(nodes)).isEqualTo("0+r2 0+r1 20-r2 40-r1");
        // r2 was there before, so its graft is not paid: r1's costs 3, and the prunes 4 and 5.
        SimulationResult run = Simulation.of(FORK).replay(nodes).run(Strategy.nearestServer());
        assertThat(run.transitionCostRate().mean()).isCloseTo(12 / 40.0, within(1e-12));
        assertThat(run.treeCost().mean()).isCloseTo((9 + 5) / 2.0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "iso, 0+r1 30-r1, seconds since",
        "compact-datetime, 0+r1 20+r2 40-r1 60-r2, seconds since",
        "epoch-ms, 1767607200000+r1 1767607210000+r2 1767607230000-r1 1767607240000-r2, inUnit",
        "date-and-time, 0+r1 20+r2, midnight",
        "user-start-end, 0+r1 10+r2 30-r1 40-r2, 4 events",
        "two-viewers-one-node, 0+r1 30-r1, overlap",
        "starts-mid-session, 5+r1 5-r1 10+r2 40-r2, mid-session",
        "igmp-repeated-reports, 0+r1 200-r1, repeated report"
    })
    void theSharedLogs(String name, String expected, String words) {
        Trace trace = Trace.read(Fixtures.shared("inputs/sites-and-logs/trace-" + name + ".csv"));
        assertThat(events(trace)).isEqualTo(expected);
        assertThat(trace.toString()).contains(words);
    }

    @Test
    void theSharedCompactLogHasItsTreeCost() {
        Session session = Sessions.byNames(Networks.read(Fixtures.shared("inputs/sites-and-logs/network.csv")));
        Trace trace = Trace.read(Fixtures.shared("inputs/sites-and-logs/trace-compact-datetime.csv"));
        assertThat(Simulation.of(session)
                        .replay(trace)
                        .run(Strategy.nearestServer())
                        .treeCost()
                        .mean())
                .isCloseTo(20 / 3.0, within(1e-12));
    }
}
