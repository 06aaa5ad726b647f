package multicastlab.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.LowerBound;
import multicastlab.network.Network;
import multicastlab.topology.Draw;
import multicastlab.topology.TransitStub;

/** The speed of the static allocators. Reading files and generating networks is not timed. */
final class AllocationBenchmark implements Benchmark {
    @Override
    public List<Row> rows() {
        return List.of(
                new Row(
                        "kmb-steinlib",
                        "kmb() on SteinLib D",
                        "JGraphT's KMB",
                        "500 times faster",
                        AllocationBenchmark::kmb),
                new Row(
                        "best-steinlib",
                        "best() on SteinLib C and D",
                        "JGraphT's KMB",
                        "a fifth of its time; optimal on C; on D, gaps of 0.05% (mean) and 0.5% (worst) at most",
                        AllocationBenchmark::best),
                new Row(
                        "kmb-scale",
                        "kmb() on 100,000 nodes with 10,000 receivers",
                        "The same at a tenth of the size",
                        "near-linear: at most 20 times the time and 15 times the memory",
                        AllocationBenchmark::scale));
    }

    /** JGraphT needs minutes for a whole set, so it gets evenly spaced files. {@code --set every=1} gives it all. */
    private static List<SteinLib> sample(List<SteinLib> set, int defaultStep) {
        int step = Integer.getInteger("bench.every", defaultStep);
        return IntStream.range(0, set.size())
                .filter(i -> i % step == 0)
                .mapToObj(set::get)
                .toList();
    }

    /** JGraphT's mean gap and total time. */
    private static Timed<Double> peer(List<SteinLib> files) {
        double gaps = 0;
        double seconds = 0;
        for (SteinLib file : files) {
            Timed<Double> run = SteinLib.jgrapht(file.problem());
            requireWithinTwice(file, run.value());
            gaps += file.gap(run.value());
            seconds += run.seconds();
        }
        return new Timed<>(gaps / files.size(), seconds);
    }

    private static void requireWithinTwice(SteinLib file, double cost) {
        Agreement.require(file.gap(cost) >= 0 && file.gap(cost) <= 100, file.name() + " cannot cost " + cost);
    }

    private static double kmbCost(AllocationProblem problem) {
        return Allocators.kmb().allocate(problem).cost();
    }

    private static Result kmb() throws IOException {
        List<SteinLib> files = sample(SteinLib.set("D"), 3);
        // The two break ties differently, so equal costs can be demanded only of a copy without ties.
        AllocationProblem tied = files.get(Math.min(1, files.size() - 1)).problem();
        Random random = new Random(1);
        AllocationProblem untied =
                tied.withNetwork(tied.network().withCosts(link -> link.cost() + random.nextDouble()));
        Agreement.require(kmbCost(untied), SteinLib.jgrapht(untied).value(), 1e-9, "the cost without ties");
        files.forEach(file -> requireWithinTwice(file, kmbCost(file.problem())));
        Timed<Double> ours = Timed.median(
                15,
                () -> files.stream()
                        .mapToDouble(file -> file.gap(kmbCost(file.problem())))
                        .average()
                        .orElseThrow());
        Timed<Double> theirs = peer(files);
        return Result.of(ours.seconds())
                .beside(theirs.seconds())
                .metIfFasterBy(500)
                .note("Files: %s.", names(files))
                .note(
                        "Mean gap %.1f%% against JGraphT's %.1f%%; they break ties differently.",
                        ours.value(), theirs.value());
    }

    private static String names(List<SteinLib> files) {
        return String.join(", ", files.stream().map(SteinLib::name).toList());
    }

    private static Result best() throws IOException {
        List<SteinLib> timed = new ArrayList<>();
        List<DoubleSummaryStatistics> gaps = new ArrayList<>();
        DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
        double sampleSeconds = 0;
        double allSeconds = 0;
        for (List<SteinLib> set : List.of(SteinLib.set("C"), SteinLib.set("D"))) {
            DoubleSummaryStatistics gap = new DoubleSummaryStatistics();
            timed.addAll(sample(set, 6));
            for (SteinLib file : set) {
                Timed<Double> run = Timed.once(
                        () -> Allocators.best().allocate(file.problem()).cost());
                requireWithinTwice(file, run.value());
                gap.accept(file.gap(run.value()));
                bounds.accept(-file.gap(LowerBound.of(file.problem())));
                allSeconds += run.seconds();
                sampleSeconds += timed.contains(file) ? run.seconds() : 0;
            }
            gaps.add(gap);
        }
        Agreement.require(bounds.getMin() >= 0, "a lower bound exceeds the optimum");
        double peer = peer(timed).seconds();
        DoubleSummaryStatistics onC = gaps.get(0);
        DoubleSummaryStatistics onD = gaps.get(1);
        return Result.of(sampleSeconds)
                .beside(peer)
                .metIf(5 * sampleSeconds <= peer
                        && onC.getMax() == 0
                        && onD.getAverage() <= 0.05
                        && onD.getMax() <= 0.5)
                .note("Timed on %s. All %d files take %.1f s.", names(timed), bounds.getCount(), allSeconds)
                .note("On all of C the worst gap is %.2f%%;", onC.getMax())
                .note("on all of D the mean is %.3f%% and the worst %.2f%%.", onD.getAverage(), onD.getMax())
                .note("The lower bound is %.2f%% below the optimum on average.", bounds.getAverage());
    }

    private static Result scale() {
        AllocationProblem small = transitStub(5);
        AllocationProblem large = transitStub(50);
        for (AllocationProblem problem : List.of(small, large)) {
            double bound = LowerBound.of(problem);
            Agreement.require(
                    bound <= kmbCost(problem) && kmbCost(problem) <= 2 * bound, "KMB is not within twice the bound");
        }
        double tenth = Timed.median(31, () -> kmbCost(small)).seconds();
        double whole = Timed.median(11, () -> kmbCost(large)).seconds();
        double fewer = megabytes(small);
        double more = megabytes(large);
        return Result.of(whole)
                .beside(tenth)
                .metIf(whole <= 20 * tenth && more <= 15 * fewer)
                .note("%.1f times the time, for %,d links against %,d.", whole / tenth, links(large), links(small))
                .note("One call allocates %.1f MB against %.1f MB.", more, fewer);
    }

    private static AllocationProblem transitStub(int domains) {
        Network network = TransitStub.of(domains, 20, 9, 11).generate(1).network();
        Draw draw = Draw.anywhere(network);
        return AllocationProblem.of(network, draw.servers(16, 1), draw.receivers(200 * domains, 1));
    }

    private static int links(AllocationProblem problem) {
        return problem.network().linkCount();
    }

    private static double megabytes(AllocationProblem problem) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        kmbCost(problem);
        return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
    }
}
