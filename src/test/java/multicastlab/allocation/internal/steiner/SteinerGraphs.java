package multicastlab.allocation.internal.steiner;

import static multicastlab.allocation.Problems.near;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.Problems;
import multicastlab.allocation.internal.model.CostUnit;
import multicastlab.allocation.internal.model.Deadline;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;

/** What the tests of the search's parts share. */
final class SteinerGraphs {
    private SteinerGraphs() {}

    static SteinerGraph graph(AllocationProblem problem) {
        return SteinerGraph.of(Problems.indexed(problem), new CostUnit(1));
    }

    static LocalSearch search(SteinerGraph graph, int seed) {
        return new LocalSearch(graph, new SplittableRandom(seed), Deadline.NEVER);
    }

    /** By {@code exact()}. A node in the middle of each link keeps parallel ones apart. */
    static double optimum(SteinerGraph graph) {
        if (graph.terminals.length == 1) {
            return 0;
        }
        NetworkBuilder network = Network.builder();
        for (int link = 0; link < graph.linkCount(); link++) {
            network.link("n" + graph.from[link], "m" + link, graph.cost[link]);
            network.link("m" + link, "n" + graph.to[link], 0);
        }
        List<String> names =
                IntStream.of(graph.terminals).mapToObj(node -> "n" + node).toList();
        return Allocators.exact()
                .allocate(AllocationProblem.of(network.build(), names.subList(0, 1), names.subList(1, names.size())))
                .cost();
    }

    /** Checks that some links have no cycle, join all terminals and cost what is said. */
    static void assertTree(SteinerGraph graph, BitSet ids, double cost) {
        int[] links = graph.linksWithIds(ids);
        DisjointSets parts = new DisjointSets(graph.nodeCount());
        assertThat(links).hasSize(ids.cardinality());
        assertThat(IntStream.of(links)).allMatch(link -> parts.union(graph.from[link], graph.to[link]));
        assertThat(IntStream.of(graph.terminals).map(parts::find).distinct()).hasSize(1);
        assertThat(IntStream.of(links).mapToDouble(link -> graph.cost[link]).sum())
                .isCloseTo(cost, near(cost));
    }
}
