package multicastlab.allocation.internal.steiner;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.DisjointTrees;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.progress.Progress;

/** Cheap trees for a problem without its limits, and a bound on the cheapest. Each block is searched on its own. */
public final class SteinerSolver {
    private static final int BOUND_ROUNDS = 8;

    /** The links of the best tree found, as numbered in the network, and a lower bound on every tree. */
    private record Findings(BitSet links, double bound) {}

    private SteinerSolver() {}

    /** The trees of Kou, Markowsky and Berman, for the receivers that can be reached. */
    public static DisjointTrees kmb(IndexedProblem problem) {
        return DisjointTrees.along(problem, Kmb.links(problem));
    }

    /** The best trees of some rounds. They are no worse than KMB's, or than a start that serves everybody. */
    public static DisjointTrees search(IndexedProblem problem, Routes start, int rounds, long seed) {
        List<BitSet> starts = List.of(Kmb.links(problem), start.links(IntStream.range(0, problem.receiverCount())));
        return DisjointTrees.along(problem, run(problem, starts, rounds, seed).links);
    }

    /** What all trees cost at least. Every receiver must be reachable. */
    public static double lowerBound(IndexedProblem problem) {
        // No start from KMB: its ties fall by rounding, and the bound would not scale with the costs.
        return run(problem, List.of(), BOUND_ROUNDS, 0).bound;
    }

    private static Findings run(IndexedProblem problem, List<BitSet> starts, int rounds, long seed) {
        CostUnit unit = CostUnit.of(problem.graph());
        List<SteinerGraph> blocks = CutNodeSplit.blocks(SteinerGraph.of(problem, unit));
        SplittableRandom random = new SplittableRandom(seed);
        BitSet links = new BitSet();
        // A plain sum over very many blocks would drift above the optimum.
        DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
        long size = blocks.stream().mapToLong(SteinerGraph::linkCount).sum();
        try (Progress progress = Progress.start("Searching for cheaper trees", size * rounds)) {
            for (SteinerGraph block : blocks) {
                SteinerSearch search = new SteinerSearch(block, random);
                block.addToNetwork(search.run(starts, rounds, progress).ids(), links);
                bounds.accept(search.bound());
            }
        }
        return new Findings(links, unit.lowerBound(bounds.getSum(), problem.graph()));
    }
}
