package multicastlab.allocation.internal.steiner;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import multicastlab.progress.Progress;

/**
 * The search for the cheapest tree of one block: multistart local search with recombination, after Pajor,
 * Uchoa and Werneck.
 *
 * <p>Dual ascent serves three times. It gives the bound at which the search stops, its saturated links are a good place
 * to start, and its reduced costs rule out links that no better tree can use, so the graph shrinks as the search goes.
 */
final class SteinerSearch {
    /** Each of the first rounds starts from a dual ascent, since most problems end there. Later, one in a few does. */
    private static final int OPENING_ROUNDS = 8;

    private static final int ROUNDS_PER_ASCENT = 4;
    private static final int RECOMBINATIONS = 2;
    private static final int SHAKES = 2;
    /** Just enough to break ties. */
    private static final double SLIGHT_NOISE = 0.1;

    private final SplittableRandom random;
    private final ElitePool pool = new ElitePool();
    private SteinerGraph graph;
    private LocalSearch search;
    private double bound;

    SteinerSearch(SteinerGraph graph, SplittableRandom random) {
        this.graph = graph;
        this.random = random;
        search = new LocalSearch(graph, random);
    }

    /** The best tree of some rounds. It is no worse than any start, each a set of the network's links. */
    TreeSnapshot run(List<BitSet> starts, int rounds, Progress progress) {
        starts.forEach(start -> pool.add(search.improve(graph.toIds(start))));
        if (starts.isEmpty()) {
            pool.add(search.build(0));
        }
        int links = graph.linkCount();
        int round = 0;
        while (round < rounds && !isProven()) {
            round(round++);
            progress.advance(links);
        }
        progress.advance((long) (rounds - round) * links);
        return pool.best();
    }

    double bound() {
        return Math.min(bound, pool.best().cost());
    }

    private boolean isProven() {
        return bound >= graph.clearlyBelow(pool.best().cost());
    }

    private void round(int round) {
        if (round >= OPENING_ROUNDS && round % ROUNDS_PER_ASCENT != 0) {
            pool.add(refine(search.build(random.nextDouble())));
            return;
        }
        DualAscent ascent = ascend(graph, pool.best(), round == 0);
        bound = Math.max(bound, ascent.bound());
        if (!isProven()) {
            pool.add(refine(search.improve(buildOnSaturated(graph, ascent).ids())));
            shrink(ascent);
        }
    }

    private DualAscent ascend(SteinerGraph within, TreeSnapshot known, boolean fromServers) {
        int root = fromServers ? SteinerGraph.ROOT : within.terminals[random.nextInt(within.terminals.length)];
        return DualAscent.from(
                within, root, random.ints(within.terminals.length).toArray(), known.cost());
    }

    private TreeSnapshot buildOnSaturated(SteinerGraph within, DualAscent ascent) {
        return new LocalSearch(within.keep(ascent.saturatedLinks()), random).build(SLIGHT_NOISE);
    }

    /** Recombines a tree with some from the pool and shakes it, keeping each step that is no worse. */
    private TreeSnapshot refine(TreeSnapshot start) {
        TreeSnapshot tree = start;
        pool.add(tree);
        for (int step = 0; step < RECOMBINATIONS + SHAKES && !isProven(); step++) {
            TreeSnapshot next =
                    step < RECOMBINATIONS ? recombine(tree, pool.any(random)) : search.shake(tree, random.nextDouble());
            if (!tree.beats(next)) {
                tree = next;
            }
        }
        return tree;
    }

    /** Solves the problem again on the links of two trees. Dual ascent nearly solves so sparse a graph. */
    private TreeSnapshot recombine(TreeSnapshot one, TreeSnapshot other) {
        if (one.equals(other)) {
            return one;
        }
        SteinerGraph whole = graph;
        SteinerGraph union =
                whole.keep(link -> one.ids().get(whole.id[link]) || other.ids().get(whole.id[link]));
        return search.improve(buildOnSaturated(union, ascend(union, one, false)).ids());
    }

    /** Drops the links that only trees no better than the best can use. */
    private void shrink(DualAscent ascent) {
        SteinerGraph whole = graph;
        TreeSnapshot best = pool.best();
        double[] excess = ascent.excess();
        graph = whole.keep(link ->
                ascent.bound() + excess[link] < best.cost() || best.ids().get(whole.id[link]));
        search = new LocalSearch(graph, random);
        pool.keepWithin(graph);
    }
}
