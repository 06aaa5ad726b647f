package multicastlab.allocation.internal.steiner;

import static multicastlab.allocation.Problems.near;
import static multicastlab.allocation.internal.steiner.SteinerGraphs.assertTree;
import static multicastlab.allocation.internal.steiner.SteinerGraphs.graph;
import static multicastlab.allocation.internal.steiner.SteinerGraphs.optimum;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import multicastlab.CostKind;
import multicastlab.allocation.Problems;
import multicastlab.allocation.internal.model.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AnnealingTest {
    private static TreeSnapshot anneal(SteinerGraph graph, int sweeps, int seed) {
        PreorderTree tree = new PreorderTree(graph);
        tree.set(IntStream.range(0, graph.linkCount()).toArray());
        BitSet ids = Annealing.run(graph, tree.snapshot(), sweeps, new SplittableRandom(seed), Deadline.NEVER);
        assertTree(
                graph, ids, ids.stream().mapToDouble(link -> graph.cost[link]).sum());
        tree.set(graph.linksWithIds(ids));
        return tree.snapshot();
    }

    @ParameterizedTest
    @EnumSource(CostKind.class)
    void fromAPoorTreeItOftenEndsAtTheOptimum(CostKind kind) {
        int optimal = 0;
        for (int seed = 0; seed < 40; seed++) {
            SteinerGraph graph = graph(Problems.medium(kind, seed, 14, 2, 7));
            double optimum = optimum(graph);
            double cost = anneal(graph, 200, seed).cost();
            assertThat(cost).isGreaterThan(optimum - near(optimum).value);
            optimal += cost < optimum + near(optimum).value ? 1 : 0;
        }
        assertThat(optimal).isGreaterThanOrEqualTo(20);
    }

    /** SteinLib's hc6u and hc7u. */
    @Test
    void itFindsThePublishedOptimaOfHypercubes() {
        assertThat(anneal(graph(Problems.hypercube(6)), 2000, 1).cost()).isEqualTo(39);
        assertThat(anneal(graph(Problems.hypercube(7)), 2000, 1).cost()).isEqualTo(77);
    }
}
