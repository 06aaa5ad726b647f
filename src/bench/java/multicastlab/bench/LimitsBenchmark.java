package multicastlab.bench;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.LowerBound;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.topology.Draw;
import multicastlab.topology.RealMaps;

/** best() and its lower bound under limits, beside a MIP solver, on the Topology Zoo's maps with the most links. */
final class LimitsBenchmark implements Benchmark {
    private static final int MAPS = 8;
    private static final int SERVERS = 4;
    private static final int RECEIVERS = 24;
    private static final List<String> KINDS = List.of("capacities", "delay bounds", "both");

    private record Run(double cost, double bound, double seconds, MipPeer.Answer mip) {}

    @Override
    public boolean usesPythonPeers() {
        return true;
    }

    @Override
    public List<Row> rows() {
        return List.of(new Row(
                "bound-limits",
                "best() and its bound on 24 real problems with limits",
                "HiGHS",
                "mean stated gap of 3%; best() within 0.5% of the best known",
                LimitsBenchmark::measure));
    }

    /** Capacities with room for a sixth more, and a bound a fifth above the least that serves everybody. */
    private static AllocationProblem problem(Network map, String kind) {
        Draw draw = Draw.anywhere(map);
        List<String> servers = draw.servers(SERVERS, 1);
        AllocationProblem free =
                AllocationProblem.of(map, servers, draw.without(servers).receivers(RECEIVERS, 1));
        AllocationProblem sized = kind.equals("delay bounds") ? free : free.withCapacity(RECEIVERS / SERVERS + 1);
        double least = Allocators.minimumDelay().allocate(sized).maxDelay();
        return kind.equals("capacities") ? sized : sized.withDelayBound(1.2 * least);
    }

    private static Result measure() throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        List<String> zoo = RealMaps.names().stream()
                .filter(map -> map.startsWith("topozoo/"))
                .toList();
        Map<String, Network> maps = Maps.toMap(zoo, RealMaps::open);
        for (String name : zoo.stream()
                .sorted(Comparator.comparingInt(
                        map -> -Objects.requireNonNull(maps.get(map)).linkCount()))
                .limit(MAPS)
                .toList()) {
            for (String kind : KINDS) {
                Run run = run(problem(RealMaps.open(name), kind));
                System.out.println(Text.format("%s, %s: %s", name, kind, run));
                runs.add(run);
            }
        }
        DoubleSummaryStatistics stated = over(runs, run -> 100 * (run.cost / run.bound - 1));
        DoubleSummaryStatistics above = over(runs, run -> Math.max(0, 100 * (run.cost / run.mip.cost() - 1)));
        return Result.of(over(runs, Run::seconds).getSum())
                .beside(over(runs, run -> run.mip.seconds()).getSum())
                .metIf(stated.getAverage() <= 3 && above.getMax() <= 0.5)
                .note("The stated gap is %.2f%% on average and %.2f%% at worst.", stated.getAverage(), stated.getMax())
                .note("best() is %.3f%% above the best known on average", above.getAverage())
                .note("and %.2f%% at worst.", above.getMax())
                .note("The slowest takes %.1f s.", over(runs, Run::seconds).getMax())
                .note(
                        "HiGHS proves %d of %d optimal.",
                        runs.stream().filter(run -> run.mip.isProven()).count(), runs.size());
    }

    private static DoubleSummaryStatistics over(List<Run> runs, ToDoubleFunction<Run> value) {
        return runs.stream().mapToDouble(value).summaryStatistics();
    }

    private static Run run(AllocationProblem problem) throws IOException, InterruptedException {
        Timed<Allocation> best = Timed.once(() -> Allocators.best().allocate(problem));
        Timed<Double> bound = Timed.once(() -> LowerBound.gap(best.value()).bound());
        MipPeer.Answer mip = MipPeer.solve(problem, Integer.getInteger("bench.seconds", 30));
        Agreement.require(bound.value() <= mip.cost() * (1 + 1e-6), "HiGHS has a plan below our bound");
        Agreement.require(mip.bound() <= best.value().cost() * (1 + 1e-6), "our plan is below the bound of HiGHS");
        return new Run(best.value().cost(), bound.value(), best.seconds() + bound.seconds(), mip);
    }
}
