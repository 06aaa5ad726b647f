package multicastlab.allocation.internal.protection;

import static multicastlab.allocation.internal.protection.ProtectionProblem.BACKUP;
import static multicastlab.allocation.internal.protection.ProtectionProblem.NONE;
import static multicastlab.allocation.internal.protection.ProtectionProblem.PRIMARY;
import static multicastlab.allocation.internal.protection.ProtectionProblem.otherSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import multicastlab.allocation.internal.protection.DisjointPair.Walk;

/** Random changes to the trees. One that returns true has left nobody with fewer routes; any other must be undone. */
final class Moves {
    private static final double ANY_COST = Double.POSITIVE_INFINITY;
    private static final int MAX_NEIGHBOURS = 12;

    private final ProtectionProblem problem;
    private final TreeSets trees;
    private final BranchSearch branches;
    private final DisjointPair pairs;
    private final Rerouting rerouting;
    private final SplittableRandom random;
    private final Marks seen;

    Moves(
            ProtectionProblem problem,
            TreeSets trees,
            BranchSearch branches,
            DisjointPair pairs,
            SplittableRandom random) {
        this.problem = problem;
        this.trees = trees;
        this.branches = branches;
        this.pairs = pairs;
        this.random = random;
        rerouting = new Rerouting(problem, trees, branches, random);
        seen = new Marks(problem.nodeCount);
    }

    boolean connect(int set, int receiver) {
        return rerouting.connect(set, receiver, ANY_COST);
    }

    /** Changes the trees around a receiver, and gives up as soon as they cost more than the ceiling. */
    boolean vary(int receiver, double ceiling) {
        rerouting.begin();
        boolean isProtected = trees.route(BACKUP, receiver) != null;
        int set = isProtected ? random.nextInt(2) : PRIMARY;
        Hop fork = forkAbove(Objects.requireNonNull(trees.route(set, receiver)));
        boolean changed = switch (random.nextInt(8)) {
            case 0, 1 -> !fork.isRoot() && rerouting.regraft(fork, false, ceiling);
            case 2, 3 -> !fork.isRoot() && rerouting.regraft(fork, true, ceiling);
            case 4 -> clear(rerouting.receiversBelow(fork), set);
            case 5 -> isProtected && random.nextInt(4) == 0 && imposePair(receiver, branches::weight);
            default -> clear(neighbours(receiver), set);
        };
        return changed && rerouting.repair(ceiling) && trees.cost() <= ceiling;
    }

    /** Tries to give a receiver the backup that it lacks, at any cost. */
    boolean protect(int receiver) {
        rerouting.begin();
        if (connect(BACKUP, receiver)) {
            return true;
        }
        neighbours(receiver).forEach(rerouting::takeBoth);
        int first = random.nextInt(2);
        boolean hasPair = switch (random.nextInt(3)) {
            case 0 -> connect(first, receiver) && connect(otherSet(first), receiver);
            case 1 -> imposePair(receiver, link -> problem.delay[link]);
            default -> imposePair(receiver, branches::weight);
        };
        return hasPair && rerouting.repair(ANY_COST);
    }

    /** The route's last hop, or a fork some way up. */
    private Hop forkAbove(Hop route) {
        Hop hop = route;
        while (!hop.isRoot() && random.nextInt(3) > 0) {
            Hop above = hop.parent;
            while (!above.isRoot() && above.users == 1) {
                above = above.parent;
            }
            if (above.isRoot() && random.nextInt(4) > 0) {
                break;
            }
            hop = above;
        }
        return hop;
    }

    /** Takes the receivers' routes in one set, or in both. */
    private boolean clear(List<Integer> receivers, int set) {
        boolean both = random.nextInt(3) > 0;
        for (int receiver : receivers) {
            rerouting.take(set, receiver);
            if (both) {
                rerouting.take(otherSet(set), receiver);
            }
        }
        return true;
    }

    /** A receiver and a few near it. Under capacities also one from anywhere, which may free a place. */
    private List<Integer> neighbours(int receiver) {
        int count = 1 + random.nextInt(1 + random.nextInt(MAX_NEIGHBOURS));
        List<Integer> found = new ArrayList<>();
        List<Integer> nodes = new ArrayList<>(List.of(problem.nodeOf(receiver)));
        seen.clear();
        seen.add(nodes.get(0));
        for (int i = 0; i < nodes.size() && found.size() < Math.min(count, problem.receiverCount()); i++) {
            int node = nodes.get(i);
            if (problem.receiverAt[node] != NONE) {
                found.add(problem.receiverAt[node]);
            }
            for (int link : problem.linksAt[node]) {
                if (seen.add(problem.otherEnd(link, node))) {
                    nodes.add(problem.otherEnd(link, node));
                }
            }
        }
        trees.work += nodes.size();
        if (problem.sites.hasCapacities() && random.nextBoolean()) {
            found.add(random.nextInt(problem.receiverCount()));
        }
        return found;
    }

    /** Gives a receiver its lightest pair of routes, from any servers with room or from one, whatever is in the way. */
    private boolean imposePair(int receiver, IntToDoubleFunction weight) {
        rerouting.takeBoth(receiver);
        int only = random.nextBoolean() ? NONE : random.nextInt(problem.sites.serverCount());
        if (only != NONE && trees.room(only) == 0) {
            List<Integer> fed = rerouting.receiversBelow(trees.root(random.nextInt(2), only));
            if (!fed.isEmpty()) {
                rerouting.takeBoth(fed.get(random.nextInt(fed.size())));
            }
        }
        IntPredicate isSource = node -> only == NONE
                ? problem.isServer(node) && trees.room(problem.serverAt[node]) > 0
                : problem.serverAt[node] == only;
        List<Walk> pair = pairs.find(problem.nodeOf(receiver), isSource, weight);
        int first = random.nextInt(2);
        return !pair.isEmpty()
                && rerouting.impose(first, receiver, pair.get(0))
                && rerouting.impose(otherSet(first), receiver, pair.get(1));
    }
}
