package multicastlab.allocation.internal.steiner;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Rounding;
import multicastlab.network.IndexedGraph;

/**
 * The Steiner problem of §3.2 in arrays: all servers are merged into node 0, which is a terminal like the receivers.
 *
 * <p>Links are numbered by rising cost, so a node's arcs are too, and a search can stop at the first that is too long.
 * A link's <i>id</i> stays the same in every subgraph. The arrays are never changed.
 */
final class SteinerGraph {
    static final int ROOT = 0;

    final boolean[] terminal;
    final int[] terminals;
    final int[] from;
    final int[] to;
    final double[] cost;
    final int[] id;
    final int[] firstArc;
    final int[] head;
    final int[] link;
    final int[] reverse;
    private final int[] networkLinks;

    private SteinerGraph(boolean[] terminal, int[] from, int[] to, double[] cost, int[] id, int[] networkLinks) {
        this.terminal = terminal;
        this.from = from;
        this.to = to;
        this.cost = cost;
        this.id = id;
        this.networkLinks = networkLinks;
        terminals = IntStream.range(0, terminal.length)
                .filter(node -> terminal[node])
                .toArray();
        firstArc = new int[terminal.length + 1];
        for (int each = 0; each < id.length; each++) {
            firstArc[from[each] + 1]++;
            firstArc[to[each] + 1]++;
        }
        for (int node = 1; node < firstArc.length; node++) {
            firstArc[node] += firstArc[node - 1];
        }
        head = new int[2 * id.length];
        link = new int[head.length];
        reverse = new int[head.length];
        int[] free = firstArc.clone();
        for (int each = 0; each < id.length; each++) {
            int forth = free[from[each]]++;
            int back = free[to[each]]++;
            head[forth] = to[each];
            head[back] = from[each];
            link[forth] = each;
            link[back] = each;
            reverse[forth] = back;
            reverse[back] = forth;
        }
    }

    /** The problem with its costs counted in a unit. */
    static SteinerGraph of(IndexedProblem problem, CostUnit unit) {
        IndexedGraph graph = problem.graph();
        int[] merged = IntStream.rangeClosed(1, graph.nodeCount()).toArray();
        for (int server : problem.serverNodes()) {
            merged[server] = ROOT;
        }
        boolean[] terminal = new boolean[graph.nodeCount() + 1];
        terminal[ROOT] = true;
        for (int receiver : problem.receiverNodes()) {
            terminal[merged[receiver]] = true;
        }
        double[] costs = new double[graph.linkCount()];
        Arrays.setAll(costs, each -> unit.count(graph.cost(each)));
        int[] links = IntStream.range(0, graph.linkCount())
                .filter(each -> merged[graph.from(each)] != merged[graph.to(each)])
                .toArray();
        IntArrays.stableSort(links, (one, other) -> Double.compare(costs[one], costs[other]));
        return new SteinerGraph(
                terminal,
                select(links, each -> merged[graph.from(each)]),
                select(links, each -> merged[graph.to(each)]),
                Arrays.stream(links).mapToDouble(each -> costs[each]).toArray(),
                IntStream.range(0, links.length).toArray(),
                links);
    }

    /** Some links as a problem of their own, with a new root, new terminals and new ids. */
    SteinerGraph part(int[] someLinks, int root, boolean[] isTerminal) {
        int[] links = Arrays.stream(someLinks).sorted().toArray();
        Map<Integer, Integer> numbers = new HashMap<>(Map.of(root, ROOT));
        IntUnaryOperator number = node -> numbers.computeIfAbsent(node, fresh -> numbers.size());
        int[] newFrom = select(links, each -> number.applyAsInt(from[each]));
        int[] newTo = select(links, each -> number.applyAsInt(to[each]));
        boolean[] newTerminal = new boolean[numbers.size()];
        numbers.forEach((node, newNumber) -> newTerminal[newNumber] = isTerminal[node]);
        return new SteinerGraph(
                newTerminal,
                newFrom,
                newTo,
                costs(links),
                IntStream.range(0, links.length).toArray(),
                select(links, each -> networkLinks[id[each]]));
    }

    private static int[] select(int[] links, IntUnaryOperator value) {
        int[] values = new int[links.length];
        for (int i = 0; i < links.length; i++) {
            values[i] = value.applyAsInt(links[i]);
        }
        return values;
    }

    private double[] costs(int[] links) {
        return Arrays.stream(links).mapToDouble(each -> cost[each]).toArray();
    }

    /** The subgraph of some links, without the dead ends that lead to no terminal. */
    SteinerGraph keep(IntPredicate wanted) {
        boolean[] kept = new boolean[linkCount()];
        int[] degree = new int[nodeCount()];
        for (int each = 0; each < kept.length; each++) {
            if (wanted.test(each)) {
                kept[each] = true;
                degree[from[each]]++;
                degree[to[each]]++;
            }
        }
        dropDeadEnds(kept, degree);
        int[] number = new int[nodeCount()];
        boolean[] newTerminal = new boolean[nodeCount()];
        int count = 0;
        for (int node = 0; node < number.length; node++) {
            if (terminal[node] || degree[node] > 0) {
                newTerminal[count] = terminal[node];
                number[node] = count++;
            }
        }
        int[] links = IntStream.range(0, kept.length).filter(each -> kept[each]).toArray();
        return new SteinerGraph(
                Arrays.copyOf(newTerminal, count),
                select(links, each -> number[from[each]]),
                select(links, each -> number[to[each]]),
                costs(links),
                select(links, each -> id[each]),
                networkLinks);
    }

    private void dropDeadEnds(boolean[] kept, int[] degree) {
        for (int start = 0; start < degree.length; start++) {
            int node = start;
            while (degree[node] == 1 && !terminal[node]) {
                int arc = firstArc[node];
                while (!kept[link[arc]]) {
                    arc++;
                }
                kept[link[arc]] = false;
                degree[node]--;
                node = head[arc];
                degree[node]--;
            }
        }
    }

    /** What a sum over a tree's links must stay under to be truly less than this one. Each term may add an error. */
    double clearlyBelow(double sum) {
        return sum * (1 - Rounding.SHARE - 4 * Math.ulp(1.0) * nodeCount());
    }

    int nodeCount() {
        return terminal.length;
    }

    int linkCount() {
        return id.length;
    }

    int otherEnd(int someLink, int node) {
        return from[someLink] + to[someLink] - node;
    }

    /** This graph's numbers of the links with these ids, as far as it has them. */
    int[] linksWithIds(BitSet ids) {
        return ids.stream()
                .map(each -> Arrays.binarySearch(id, each))
                .filter(each -> each >= 0)
                .toArray();
    }

    /** Adds the links with these ids to a set of the network's links. */
    void addToNetwork(BitSet ids, BitSet links) {
        ids.stream().forEach(each -> links.set(networkLinks[each]));
    }

    BitSet toIds(BitSet links) {
        BitSet ids = new BitSet();
        for (int each = 0; each < networkLinks.length; each++) {
            ids.set(each, links.get(networkLinks[each]));
        }
        return ids;
    }
}
