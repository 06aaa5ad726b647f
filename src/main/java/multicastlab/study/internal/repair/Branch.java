package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A piece of tree that hangs on no server. Its places are numbered from its top, each after its parent. */
final class Branch {
    private static final int FIELDS = 4;

    private final IntArrayList places = new IntArrayList();
    private int load;

    static Branch of(int receiver, LiveProblem problem) {
        Branch branch = new Branch();
        branch.add(problem.nodeOf(receiver), -1, -1, receiver);
        return branch;
    }

    /** Adds a place with the receiver that is served there, or -1, and returns its number. */
    int add(int node, int parent, int link, int receiver) {
        places.add(node);
        places.add(parent);
        places.add(link);
        places.add(receiver);
        load += receiver >= 0 ? 1 : 0;
        return size() - 1;
    }

    int size() {
        return places.size() / FIELDS;
    }

    /** The number of its receivers. */
    int load() {
        return load;
    }

    int node(int place) {
        return places.getInt(FIELDS * place);
    }

    int parent(int place) {
        return places.getInt(FIELDS * place + 1);
    }

    int link(int place) {
        return places.getInt(FIELDS * place + 2);
    }

    int receiver(int place) {
        return places.getInt(FIELDS * place + 3);
    }

    double cost(LiveProblem problem) {
        double sum = 0;
        for (int place = 1; place < size(); place++) {
            sum += problem.cost[link(place)];
        }
        return sum;
    }

    IntStream receivers() {
        return IntStream.range(0, size()).map(this::receiver).filter(receiver -> receiver >= 0);
    }

    /** What is left without the links above some places, and without those that then join no two receivers. */
    List<Branch> split(IntPredicate isCutAbove) {
        int[] below = new int[size()];
        int[] ways = new int[size()];
        for (int place = size() - 1; place >= 0; place--) {
            below[place] += receiver(place) >= 0 ? 1 : 0;
            if (place > 0 && below[place] > 0 && !isCutAbove.test(place)) {
                below[parent(place)] += below[place];
                ways[parent(place)]++;
            }
        }
        List<Branch> parts = new ArrayList<>();
        Branch[] partOf = new Branch[size()];
        int[] number = new int[size()];
        for (int place = 0; place < size(); place++) {
            if (below[place] > 0 && place > 0 && !isCutAbove.test(place) && partOf[parent(place)] != null) {
                partOf[place] = partOf[parent(place)];
                number[place] = partOf[place].add(node(place), number[parent(place)], link(place), receiver(place));
            } else if (receiver(place) >= 0 || ways[place] > 1) {
                partOf[place] = new Branch();
                partOf[place].add(node(place), -1, -1, receiver(place));
                parts.add(partOf[place]);
            }
        }
        return parts;
    }

    /** What is left without the links at its top. */
    List<Branch> withoutTop() {
        return split(place -> parent(place) == 0);
    }

    /** Adds this to a path, whose last place is linked to one of its own, and returns the path. */
    Branch hungFrom(int joint, Branch path, int pathLink) {
        int[] number = new int[size()];
        Arrays.fill(number, -1);
        int above = path.size() - 1;
        int link = pathLink;
        for (int place = joint; place >= 0; place = parent(place)) {
            above = path.add(node(place), above, link, receiver(place));
            number[place] = above;
            link = link(place);
        }
        for (int place = 0; place < size(); place++) {
            if (number[place] < 0) {
                number[place] = path.add(node(place), number[parent(place)], link(place), receiver(place));
            }
        }
        return path;
    }

    /** By place: the latest that the stream may arrive there for the receivers at and below it. */
    double[] deadlines(LiveProblem problem) {
        double[] latest = ownDeadlines(problem);
        for (int place = size() - 1; problem.hasBounds && place > 0; place--) {
            latest[parent(place)] = Math.min(latest[parent(place)], latest[place] - problem.delay[link(place)]);
        }
        return latest;
    }

    /** By place: the latest that the stream may arrive there, if it enters there, for all the receivers. */
    double[] entryDeadlines(LiveProblem problem) {
        double[] latest = ownDeadlines(problem);
        if (!problem.hasBounds) {
            return latest;
        }
        double[] second = new double[size()];
        Arrays.fill(second, Double.POSITIVE_INFINITY);
        int[] tightest = new int[size()];
        for (int place = size() - 1; place > 0; place--) {
            int parent = parent(place);
            double through = latest[place] - problem.delay[link(place)];
            second[parent] = Math.min(second[parent], Math.max(through, latest[parent]));
            if (through < latest[parent]) {
                latest[parent] = through;
                tightest[parent] = place;
            }
        }
        for (int place = 1; place < size(); place++) {
            int parent = parent(place);
            double upwards = (tightest[parent] == place ? second[parent] : latest[parent]) - problem.delay[link(place)];
            latest[place] = Math.min(latest[place], upwards);
            second[place] = Math.min(second[place], upwards);
        }
        return latest;
    }

    private double[] ownDeadlines(LiveProblem problem) {
        double[] latest = new double[size()];
        Arrays.setAll(
                latest,
                place -> receiver(place) < 0 ? Double.POSITIVE_INFINITY : problem.given.allowedDelay(receiver(place)));
        return latest;
    }
}
