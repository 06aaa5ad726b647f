package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import multicastlab.network.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A damaged log gives a trace in order, or an InputException. More rounds: -Dfuzz.rounds=20000. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LogFuzzTest extends LogFiles {
    private static final int ROUNDS = 10 * Integer.getInteger("fuzz.rounds", 300);
    private static final List<String> INSERTS =
            List.of(("\"~:~-~/~.~,~;~ ~\t~\n~T~Z~+~[~(~$1~\\~0~00~24~60~99~0000~9999~-1~1e308~-1e308~1e999~NaN~NULL~Feb"
                            + "~PM~+99:99~٣~（"
                            + "~99999999999999999999~join~leave~start~date~ ms~ km")
                    .split("~"));

    private static Stream<String> samples(String name) throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/logs", name)).stream()
                .skip(1);
    }

    @Test
    void damagedLogs() throws IOException {
        List<String> logs = new ArrayList<>();
        samples("shapes.txt").forEach(line -> logs.add(line.split(" =>", -1)[0]));
        samples("times.txt")
                .map(line -> line.split(" \\| ", -1))
                .forEach(times -> logs.add("user;start;end / a;" + times[0] + ";" + times[1]));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = damaged(logs.get(round % logs.size()), random);
            try {
                Trace trace = read(text);
                double[] times = trace.table().doubleColumn("time").asDoubleArray();
                assertThat(times).as(text).isNotEmpty().isSorted();
                assertThat(times[0]).as(text).isFinite();
                assertThat(times[times.length - 1]).as(text).isFinite();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("log.csv");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("This was not refused properly:\n" + text, e);
            }
        }
        assertThat(refused).isBetween(ROUNDS / 10, ROUNDS - ROUNDS / 10);
    }

    private static String damaged(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample.replace(" / ", "\n"));
        for (int changes = 1 + random.nextInt(2); changes > 0 && !text.isEmpty(); changes--) {
            int start = random.nextInt(text.length());
            int end = Math.min(text.length(), start + random.nextInt(random.nextBoolean() ? 3 : 20));
            String insert = INSERTS.get(random.nextInt(INSERTS.size()));
            switch (random.nextInt(8)) {
                case 0 -> text.delete(start, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(start, end));
                case 2, 3 -> text.setCharAt(start, (char) ('0' + random.nextInt(10)));
                case 4 -> text.insert(start, insert.repeat(random.nextInt(20) == 0 ? 3000 : 120));
                default -> text.replace(start, end, insert);
            }
        }
        return text.toString();
    }
}
