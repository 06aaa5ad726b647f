package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import multicastlab.network.IndexedGraph;
import multicastlab.study.internal.repair.JointSearch.Joint;
import org.jspecify.annotations.Nullable;

/** Takes branches off the trees and grafts them on again, always within the limits, and notes where it did so. */
final class Grafter {
    static final int ANY_SERVER = -1;
    /** A change at a hub does not call all its neighbours into question. */
    private static final int MOST_NEIGHBOURS = 12;

    final LiveProblem problem;
    final EditableTrees trees;
    final JointSearch search;
    /** The nodes near which the trees have changed, and might now be improved. */
    final IntArrayList disturbed = new IntArrayList();

    /** While set, a graft may not give any stop another way to its server. */
    boolean othersStay;

    Grafter(LiveProblem problem) {
        this.problem = problem;
        trees = new EditableTrees(problem);
        search = new JointSearch(problem, trees);
    }

    /** A copy of a subtree, whose stops are listed from the top level by level. */
    Branch copy(IntArrayList stops) {
        Branch branch = new Branch();
        int above = -1;
        for (int place = 0; place < stops.size(); place++) {
            int stop = stops.getInt(place);
            while (place > 0 && (above < 0 || stops.getInt(above) != trees.parent(stop))) {
                above++;
            }
            branch.add(trees.node(stop), above, trees.link(stop), trees.receiver(stop));
        }
        return branch;
    }

    /** Takes a subtree off, and prunes the path that only it used. */
    Branch lift(IntArrayList stops) {
        Branch branch = copy(stops);
        int above = trees.parent(stops.getInt(0));
        for (int place = stops.size() - 1; place >= 0; place--) {
            if (branch.receiver(place) >= 0) {
                trees.seat(branch.receiver(place), -1);
            }
            trees.cut(stops.getInt(place));
        }
        if (above >= 0) {
            prune(above);
        }
        return branch;
    }

    void drop(int receiver) {
        int stop = trees.seat(receiver);
        trees.seat(receiver, -1);
        prune(stop);
    }

    void prune(int stop) {
        disturbed.add(trees.node(trees.prune(stop)));
    }

    boolean graftCheapest(Branch branch, int server) {
        return graftLightest(branch, server, link -> problem.cost[link], Double.POSITIVE_INFINITY);
    }

    boolean graftLightest(Branch branch, int server, IntToDoubleFunction weight, double budget) {
        IntPredicate servers = withRoom(server, branch.load());
        return exists(servers) && graft(branch, search.lightest(branch, servers, weight, budget));
    }

    /** Grafts one receiver with its least delay. It fails only if no graft keeps the limits. */
    boolean graftFastest(Branch single, int server) {
        IntPredicate servers = withRoom(server, 1);
        Joint joint = exists(servers) ? search.fastest(single, servers, true) : null;
        if (joint == null || graft(single, joint)) {
            return joint != null;
        }
        // That path crossed its own tree, which may not change. So each tree is tried with paths that go round it.
        for (int other = 0; other < problem.capacity.length; other++) {
            if (servers.test(other) && graft(single, search.fastest(single, withRoom(other, 1), false))) {
                return true;
            }
        }
        return false;
    }

    private IntPredicate withRoom(int only, int load) {
        return server -> (only == ANY_SERVER || server == only) && trees.room(server) >= load;
    }

    private boolean exists(IntPredicate servers) {
        for (int server = 0; server < problem.capacity.length; server++) {
            if (servers.test(server)) {
                return true;
            }
        }
        return false;
    }

    private boolean graft(Branch branch, @Nullable Joint joint) {
        if (joint == null) {
            return false;
        }
        EditableTrees.Mark mark = trees.mark();
        if (!plant(joint.branch(), joint.stop())) {
            trees.undo(mark);
            return false;
        }
        disturbed.add(branch.node(0));
        for (int place = 0; place <= joint.pathLength(); place++) {
            disturbAround(joint.branch().node(place));
        }
        return true;
    }

    void disturbAround(int node) {
        IndexedGraph graph = problem.graph;
        disturbed.add(node);
        int end = Math.min(graph.firstArc(node + 1), graph.firstArc(node) + MOST_NEIGHBOURS);
        for (int arc = graph.firstArc(node); arc < end; arc++) {
            disturbed.add(graph.head(arc));
        }
    }

    /** Where the branch meets the tree again, the tree's own way is kept unless it is too slow. */
    private boolean plant(Branch branch, int joint) {
        int server = trees.server(joint);
        double[] deadline = branch.deadlines(problem);
        int[] stops = new int[branch.size()];
        IntArrayList perhapsSpare = new IntArrayList();
        for (int place = 0; place < branch.size(); place++) {
            int stop = place == 0 ? joint : trees.stop(server, branch.node(place));
            int link = branch.link(place);
            if (stop < 0) {
                stop = trees.grow(server, branch.node(place), stops[branch.parent(place)], link);
            } else if (place > 0) {
                int above = stops[branch.parent(place)];
                if (trees.delay(stop) > Math.max(deadline[place], trees.delay(above) + problem.delay[link])) {
                    if (othersStay) {
                        return false;
                    }
                    perhapsSpare.add(trees.parent(stop));
                    trees.rehang(stop, above, link);
                }
                perhapsSpare.add(above);
            }
            stops[place] = stop;
            if (branch.receiver(place) >= 0) {
                trees.seat(branch.receiver(place), stop);
            }
        }
        for (int stop : perhapsSpare) {
            if (trees.server(stop) >= 0) {
                prune(stop);
            }
        }
        return true;
    }
}
