package multicastlab.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.network.Text;

/** best() beside the best published Steiner heuristic, file by file. Neither's time includes reading the file. */
final class PaceBenchmark implements Benchmark {
    private static final Path RESULTS = Path.of("build", "bench");

    /** One method at one effort, with its gap and time on each file so far. */
    private record Series(String method, int effort, List<Timed<Double>> runs) {
        QualityPlot.Point total() {
            return new QualityPlot.Point(
                    method,
                    effort,
                    runs.stream().mapToDouble(Timed::seconds).sum(),
                    runs.stream().mapToDouble(Timed::value).average().orElseThrow());
        }
    }

    @Override
    public List<Row> rows() {
        return List.of(new Row(
                "best-pace",
                "best() on Track 3 of PACE 2018",
                "PUW, 16 iterations",
                "half its mean gap in no more time",
                PaceBenchmark::measure));
    }

    private static Result measure() throws IOException, InterruptedException {
        List<PaceFile> files = PaceFile.list(
                Path.of(System.getProperty("bench.pace", "../shared/steiner-large")),
                System.getProperty("bench.files", ""));
        Optional<PuwPeer> peer =
                Optional.ofNullable(System.getProperty("bench.puw")).map(path -> new PuwPeer(Path.of(path)));
        List<Series> ours = series("best()", "efforts", "64");
        List<Series> theirs = peer.isPresent() ? series("PUW", "iterations", "16") : List.of();
        List<Series> all = Stream.concat(ours.stream(), theirs.stream()).toList();
        StringBuilder table = new StringBuilder();
        print(table, heading(all));
        for (PaceFile file : files) {
            for (Series series : theirs) {
                series.runs.add(gapOf(file, peer.orElseThrow().run(file.path(), series.effort)));
            }
            AllocationProblem problem = AllocationProblem.read(file.path());
            for (Series series : ours) {
                series.runs.add(gapOf(
                        file,
                        Timed.once(() -> Allocators.best()
                                .withEffort(series.effort)
                                .allocate(problem)
                                .cost())));
            }
            String start = Text.format("| %s | %,d | %,d |", file.name(), file.nodes(), file.terminals());
            print(table, line(start, all.stream().map(series -> series.runs.get(series.runs.size() - 1))));
        }
        List<QualityPlot.Point> totals = all.stream().map(Series::total).toList();
        print(table, line("| Mean gap, total time | | |", totals.stream().map(p -> new Timed<>(p.gap(), p.seconds()))));
        Files.createDirectories(RESULTS);
        Files.writeString(RESULTS.resolve("best-pace.md"), table);
        QualityPlot.write(
                Text.format("PACE 2018, Track 3: %s", Text.count(files.size(), "file")),
                totals,
                Path.of(System.getProperty(
                        "bench.plot", RESULTS.resolve("best-pace.png").toString())));
        return compare(totals.get(ours.size() - 1), peer.map(any -> totals.get(totals.size() - 1)));
    }

    /** A series for each number of a setting such as {@code efforts=1,4,16,64}, the largest last. */
    private static List<Series> series(String method, String setting, String standard) {
        String numbers = System.getProperty("bench." + setting, standard);
        if (!numbers.matches("[1-9]\\d{0,8}(,[1-9]\\d{0,8})*")) {
            throw new IllegalArgumentException("Write " + setting + " as numbers such as 1,4,16, not " + numbers + ".");
        }
        return Stream.of(numbers.split(",", -1))
                .map(Integer::valueOf)
                .sorted()
                .map(effort -> new Series(method, effort, new ArrayList<>()))
                .toList();
    }

    private static Timed<Double> gapOf(PaceFile file, Timed<Double> cost) {
        return new Timed<>(file.gap(cost.value()), cost.seconds());
    }

    private static String heading(List<Series> all) {
        return all.stream()
                        .map(series -> Text.format(" %s, %d: gap (%%) | Time (s) |", series.method, series.effort))
                        .collect(Collectors.joining("", "| File | Nodes | Terminals |", "\n|---|---|---|"))
                + "---|---|".repeat(all.size());
    }

    private static String line(String start, Stream<Timed<Double>> gaps) {
        return gaps.map(gap -> Text.format(" %.4f | %.1f |", gap.value(), gap.seconds()))
                .collect(Collectors.joining("", start, ""));
    }

    private static void print(StringBuilder table, String line) {
        System.out.println(line);
        table.append(line).append('\n');
    }

    private static Result compare(QualityPlot.Point ours, Optional<QualityPlot.Point> peer) {
        Result result = Result.of(ours.seconds())
                .note("At effort %d, the mean gap to the best known costs is %.3f%%.", ours.effort(), ours.gap());
        return peer.map(theirs -> result.beside(theirs.seconds())
                        .metIf(2 * ours.gap() <= theirs.gap() && ours.seconds() <= theirs.seconds())
                        .note("PUW's is %.3f%% at %d iterations.", theirs.gap(), theirs.effort()))
                .orElseGet(() -> result.note("There is no peer: name PUW's binary with --set puw=FILE."));
    }
}
