package multicastlab.topology;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import multicastlab.network.Position;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.apache.commons.math3.random.RandomGenerator;
import org.jgrapht.alg.util.UnionFind;

/** A connected random graph on distinct whole-number points of a square: the building block of both generators. */
record FlatGraph(List<Position> points, List<Ends> links) {
    static final long MAX_NODES = 1_000_000;
    static final long MAX_LINKS = 3_000_000;
    static final long MAX_PAIRS = 200_000_000;
    private static final long MAX_TRIES = 10_000;

    /** The numbers of two linked points. */
    record Ends(int one, int other) {}

    /** Draws points and links again and again until they are connected. A link's chance depends on its length. */
    static FlatGraph draw(int nodes, int side, DoubleUnaryOperator chance, RandomGenerator random) {
        long tries = Math.min(MAX_TRIES, Math.max(5, MAX_PAIRS / ((long) nodes * nodes)));
        for (int attempt = 0; attempt < tries; attempt++) {
            FlatGraph graph = drawOnce(nodes, side, chance, random);
            if (graph.isConnected()) {
                return graph;
            }
        }
        throw new IllegalArgumentException("None of " + Text.count(tries, "random graph") + " on "
                + Text.count(nodes, "node") + " was connected. Raise the link probability.");
    }

    private static FlatGraph drawOnce(int nodes, int side, DoubleUnaryOperator chance, RandomGenerator random) {
        Set<Position> distinct = new LinkedHashSet<>();
        while (distinct.size() < nodes) {
            distinct.add(new Position(random.nextInt(side), random.nextInt(side)));
        }
        List<Position> points = List.copyOf(distinct);
        List<Ends> links = new ArrayList<>();
        for (int one = 0; one < nodes; one++) {
            Progress.checkInterrupt();
            for (int other = 0; other < one; other++) {
                if (random.nextDouble() < chance.applyAsDouble(distance(points.get(one), points.get(other)))) {
                    links.add(new Ends(one, other));
                }
            }
        }
        return new FlatGraph(points, links);
    }

    private boolean isConnected() {
        UnionFind<Position> parts = new UnionFind<>(new HashSet<>(points));
        links.forEach(link -> parts.union(points.get(link.one), points.get(link.other)));
        return parts.numberOfSets() == 1;
    }

    static double distance(Position one, Position other) {
        double dx = one.x() - other.x();
        double dy = one.y() - other.y();
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** A link's cost: its length, rounded to a whole number. */
    static double length(Position one, Position other) {
        return Math.rint(distance(one, other));
    }

    static void requireProbability(String what, double value) {
        if (!(value > 0 && value <= 1)) {
            throw new IllegalArgumentException(
                    "The " + what + " is " + Text.number(value) + ". Give a number above 0 and at most 1.");
        }
    }

    static void requireAtMost(String what, double count, long limit) {
        if (count > limit) {
            throw new IllegalArgumentException(Text.format(
                    "These parameters give about %,.0f %s; the limit is %,d. Choose smaller ones.",
                    count, what, limit));
        }
    }
}
