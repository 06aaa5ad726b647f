package multicastlab.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.LowerBound;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.Text;
import multicastlab.progress.Parallel;
import multicastlab.topology.Draw;
import multicastlab.topology.TransitStub;

/** How good best() is on problems unlike SteinLib's B, C and D: the figures of docs/allocation.md. */
final class QualityBenchmark implements Benchmark {
    private static final int SMALL_PROBLEMS = 10;
    private static final int LARGE_PROBLEMS = 3;
    private static final int CONSTRAINED_PROBLEMS = 30;

    /** A kind of problem, for a seed and a number of receivers. */
    private interface Family {
        AllocationProblem make(int seed, int receivers);
    }

    @Override
    public List<Row> rows() {
        return List.of(
                row("grid", (seed, receivers) -> draw(grid(seed), 1, receivers, seed)),
                row("euclidean", (seed, receivers) -> draw(euclidean(seed), 1, receivers, seed)),
                row("incidence", QualityBenchmark::incidence),
                row("transit-stub", (seed, receivers) -> draw(transitStub(4, seed), 4, receivers, seed)),
                constrainedRow("capacities", problem -> problem.withCapacity(3)),
                constrainedRow("bounds", QualityBenchmark::bounded),
                constrainedRow("both", problem -> bounded(problem.withCapacity(3))));
    }

    private static Row row(String name, Family family) {
        return new Row("quality-" + name, "best() on " + name + " networks", "", "report the gaps", () -> {
            Timed<String> run = Timed.once(() -> againstExact(SMALL_PROBLEMS, seed -> family.make(seed, 11)) + " "
                    + againstBound(seed -> family.make(seed, 60)));
            return Result.of(run.seconds()).note("%s", run.value());
        });
    }

    private static Row constrainedRow(String name, UnaryOperator<AllocationProblem> constrain) {
        return new Row("quality-" + name, "best() under constraints: " + name, "", "report the gaps", () -> {
            Timed<String> run = Timed.once(() -> againstExact(CONSTRAINED_PROBLEMS, seed -> {
                Random random = new Random(seed * 7919L);
                Network network = transitStub(1, seed).withLinks(link -> link.withDelay(1 + random.nextInt(10)));
                return constrain.apply(draw(network, 3, 9, seed));
            }));
            return Result.of(run.seconds()).note("%s", run.value());
        });
    }

    private static String againstExact(int count, IntFunction<AllocationProblem> problems) {
        DoubleSummaryStatistics best = new DoubleSummaryStatistics();
        DoubleSummaryStatistics greedy = new DoubleSummaryStatistics();
        int optimal = 0;
        for (int seed = 1; seed <= count; seed++) {
            AllocationProblem problem = problems.apply(seed);
            double optimum = Allocators.exact().allocate(problem).cost();
            double gap = gap(Allocators.best(), problem, optimum);
            Agreement.require(gap > -1e-9 && LowerBound.of(problem) <= optimum, "exact() is beaten");
            best.accept(Math.max(0, gap));
            optimal += gap < 1e-9 ? 1 : 0;
            Allocators.greedyCost().tryAllocate(problem).ifPresent(a -> greedy.accept(100 * (a.cost() / optimum - 1)));
        }
        return Text.format(
                "Optimal in %d of %d; mean gap %.2f%%, worst %.2f%%. Greedy solves %d, with a mean gap of %.1f%%.",
                optimal, count, best.getAverage(), best.getMax(), greedy.getCount(), greedy.getAverage());
    }

    private static String againstBound(IntFunction<AllocationProblem> problems) {
        List<double[]> gaps = Parallel.map("Searching", LARGE_PROBLEMS, seed -> {
            AllocationProblem problem = problems.apply(seed + 1);
            double bound = LowerBound.of(problem);
            return new double[] {gap(Allocators.best(), problem, bound), gap(Allocators.kmb(), problem, bound)};
        });
        return Text.format(
                "With 60 receivers, best() is %.2f%% above the lower bound and KMB %.1f%%.",
                gaps.stream().mapToDouble(pair -> pair[0]).average().orElseThrow(),
                gaps.stream().mapToDouble(pair -> pair[1]).average().orElseThrow());
    }

    private static double gap(Allocator allocator, AllocationProblem problem, double reference) {
        return 100 * (allocator.allocate(problem).cost() / reference - 1);
    }

    private static AllocationProblem bounded(AllocationProblem problem) {
        return problem.withDelayBound(
                1.2 * Allocators.minimumDelay().allocate(problem).maxDelay());
    }

    private static AllocationProblem draw(Network network, int servers, int receivers, int seed) {
        Draw draw = Draw.anywhere(network);
        return AllocationProblem.of(network, draw.servers(servers, seed), draw.receivers(receivers, seed));
    }

    private static Network transitStub(int domains, int seed) {
        return TransitStub.of(domains, 4, 3, 8)
                .withExtraLinks(8 * domains, 8 * domains)
                .generate(seed)
                .network();
    }

    /** 25 × 25 nodes, with costs between 1 and 2. */
    private static Network grid(int seed) {
        Random random = new Random(seed * 7919L);
        NetworkBuilder grid = Network.builder();
        for (int row = 0; row < 25; row++) {
            for (int column = 1; column < 25; column++) {
                grid.link(row + "/" + (column - 1), row + "/" + column, 1 + random.nextDouble());
                grid.link((column - 1) + "/" + row, column + "/" + row, 1 + random.nextDouble());
            }
        }
        return grid.build();
    }

    /** 600 points of the unit square, linked at their distance if that is below 0.11. */
    private static Network euclidean(int seed) {
        double[] at = new Random(seed * 7919L).doubles(1200).toArray();
        NetworkBuilder network = Network.builder();
        for (int one = 0; one < at.length; one += 2) {
            for (int other = 0; other < one; other += 2) {
                double length = Math.hypot(at[one] - at[other], at[one + 1] - at[other + 1]);
                if (length < 0.11) {
                    network.link("n" + one, "n" + other, length);
                }
            }
        }
        return network.build();
    }

    /** 320 nodes. A link costs about 100, and 100 more for each end that is a terminal, which misleads heuristics. */
    private static AllocationProblem incidence(int seed, int receivers) {
        Random random = new Random(seed * 7919L);
        NetworkBuilder network = Network.builder();
        for (int i = 1; i < 1800; i++) {
            int one = i < 320 ? i : random.nextInt(320);
            int other = random.nextInt(Math.min(i, 320));
            long terminals =
                    IntStream.of(one, other).filter(node -> node <= receivers).count();
            network.link("n" + one, "n" + other, Math.rint(100 + 100 * terminals + 5 * random.nextGaussian()));
        }
        return AllocationProblem.of(network.build(), List.of("n0"), Names.numbered("n", receivers));
    }
}
