package multicastlab.allocation.internal.steiner;

import static multicastlab.allocation.Problems.near;
import static multicastlab.allocation.internal.steiner.SteinerGraphs.assertTree;
import static multicastlab.allocation.internal.steiner.SteinerGraphs.graph;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import multicastlab.CostKind;
import multicastlab.allocation.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReconnectionTest {
    @ParameterizedTest
    @EnumSource(CostKind.class)
    void passesGainUntilBruteForceFindsNoMoveThatDoes(CostKind kind) {
        int passes = 0;
        for (int seed = 0; seed < 40; seed++) {
            SteinerGraph graph =
                    graph(seed % 2 == 0 ? Problems.medium(kind, seed, 60, 2, 15) : Problems.grid(kind, seed, 8, 12));
            double[][] distance = floydWarshall(graph);
            PreorderTree tree = new PreorderTree(graph);
            tree.set(IntStream.range(0, graph.linkCount()).toArray());
            Reconnection reconnection = new Reconnection(tree, graph.cost);
            for (TreeSnapshot before = tree.snapshot(); reconnection.pass(); before = tree.snapshot()) {
                assertTree(graph, tree.snapshot().ids(), tree.snapshot().cost());
                assertThat(tree.snapshot().cost()).isLessThanOrEqualTo(before.cost());
                assertThat(tree.snapshot().ids()).isNotEqualTo(before.ids());
                passes++;
            }
            for (int place = 1; place < tree.size(); place++) {
                int node = tree.order[place];
                if (tree.isKey(node)) {
                    assertNoGain(tree, distance, List.of(node));
                    assertNoGain(tree, distance, graph.terminal[node] ? List.of() : pathsAround(tree, node));
                }
            }
        }
        assertThat(passes).isGreaterThan(40);
    }

    /** The lower ends of the key paths that meet in a fork. */
    private static List<Integer> pathsAround(PreorderTree tree, int fork) {
        return Arrays.stream(tree.order, 1, tree.size())
                .filter(node -> node == fork || (tree.isKey(node) && keyAbove(tree, node) == fork))
                .boxed()
                .toList();
    }

    private static int keyAbove(PreorderTree tree, int node) {
        return tree.isKey(tree.parent[node]) ? tree.parent[node] : keyAbove(tree, tree.parent[node]);
    }

    /** Cuts the key paths above some nodes, and joins the pieces by Prim's algorithm on all distances. */
    private static void assertNoGain(PreorderTree tree, double[][] distance, List<Integer> lowerEnds) {
        SteinerGraph graph = tree.graph;
        BitSet cut = new BitSet();
        for (int end : lowerEnds) {
            for (int node = end; node != keyAbove(tree, end); node = tree.parent[node]) {
                cut.set(tree.parentLink[node]);
            }
        }
        DisjointSets pieces = new DisjointSets(graph.nodeCount());
        Arrays.stream(tree.order, 1, tree.size())
                .filter(node -> !cut.get(tree.parentLink[node]))
                .forEach(node -> pieces.union(node, tree.parent[node]));
        int[] staying = Arrays.stream(tree.order, 0, tree.size())
                .filter(node -> IntStream.of(graph.terminals).anyMatch(end -> pieces.find(end) == pieces.find(node)))
                .toArray();
        double joining = 0;
        for (int joins = 0; joins < lowerEnds.size() - (lowerEnds.size() > 1 ? 1 : 0); joins++) {
            int[] nearest = IntStream.of(staying)
                    .filter(inside -> pieces.find(inside) == SteinerGraph.ROOT)
                    .boxed()
                    .flatMap(inside -> IntStream.of(staying)
                            .filter(outside -> pieces.find(outside) != SteinerGraph.ROOT)
                            .mapToObj(outside -> new int[] {inside, outside}))
                    .min(Comparator.comparingDouble(pair -> distance[pair[0]][pair[1]]))
                    .orElseThrow();
            joining += distance[nearest[0]][nearest[1]];
            pieces.union(nearest[0], nearest[1]);
        }
        double saved = cut.stream().mapToDouble(link -> graph.cost[link]).sum();
        assertThat(joining).isGreaterThan(saved - near(saved).value);
    }

    private static double[][] floydWarshall(SteinerGraph graph) {
        double[][] distance = new double[graph.nodeCount()][graph.nodeCount()];
        for (int node = 0; node < distance.length; node++) {
            Arrays.fill(distance[node], Double.POSITIVE_INFINITY);
            distance[node][node] = 0;
            for (int arc = graph.firstArc[node + 1] - 1; arc >= graph.firstArc[node]; arc--) {
                distance[node][graph.head[arc]] = graph.cost[graph.link[arc]];
            }
        }
        for (int middle = 0; middle < distance.length; middle++) {
            for (double[] row : distance) {
                for (int to = 0; to < row.length; to++) {
                    row[to] = Math.min(row[to], row[middle] + distance[middle][to]);
                }
            }
        }
        return distance;
    }

    @Test
    void mergedHeapsGiveTheirItemsInOrder() {
        double[] keys = new Random(1).ints(500, 0, 100).asDoubleStream().toArray();
        PairingHeaps heaps = new PairingHeaps(keys.length);
        int[] parts = {PairingHeaps.EMPTY, PairingHeaps.EMPTY, PairingHeaps.EMPTY};
        for (int item = 0; item < keys.length; item++) {
            parts[item % 3] = heaps.add(parts[item % 3], item, keys[item]);
        }
        int all = IntStream.of(parts).reduce(PairingHeaps.EMPTY, heaps::merge);
        assertThat(IntStream.iterate(all, heap -> heap != PairingHeaps.EMPTY, heaps::pop)
                        .mapToDouble(heaps::key)
                        .toArray())
                .isEqualTo(Arrays.stream(keys).sorted().toArray());
    }
}
