package multicastlab.allocation.internal.steiner;

import static multicastlab.allocation.internal.steiner.SteinerGraphs.assertTree;
import static multicastlab.allocation.internal.steiner.SteinerGraphs.graph;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import multicastlab.CostKind;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.LowerBound;
import multicastlab.allocation.Problems;
import multicastlab.allocation.internal.model.Deadline;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WindowSearchTest {
    @ParameterizedTest
    @EnumSource(CostKind.class)
    void windowsAloneKeepATreeAndCloseMostOfItsGapToTheBound(CostKind kind) {
        AllocationProblem problem = Problems.grid(kind, 1, 30, 200);
        SteinerGraph graph = graph(problem);
        PreorderTree poor = new PreorderTree(graph);
        poor.set(IntStream.range(0, graph.linkCount()).toArray());
        SplittableRandom random = new SplittableRandom(1);
        Multistart whole = new Multistart(graph, poor.snapshot(), random, Deadline.NEVER);
        WindowSearch windows = new WindowSearch(whole, random, Deadline.NEVER);
        while (windows.isUseful()) {
            windows.searchBatch();
            assertTree(graph, whole.best().ids(), whole.best().cost());
        }
        double bound = LowerBound.of(problem);
        assertThat(poor.snapshot().cost()).isGreaterThan(1.5 * bound);
        assertThat(whole.best().cost()).isBetween(bound, 1.02 * bound);
    }
}
