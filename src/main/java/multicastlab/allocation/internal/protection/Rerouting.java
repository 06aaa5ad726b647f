package multicastlab.allocation.internal.protection;

import static multicastlab.allocation.internal.protection.ProtectionProblem.BACKUP;
import static multicastlab.allocation.internal.protection.ProtectionProblem.NONE;
import static multicastlab.allocation.internal.protection.ProtectionProblem.PRIMARY;
import static multicastlab.allocation.internal.protection.ProtectionProblem.otherSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import multicastlab.allocation.internal.protection.DisjointPair.Walk;

/**
 * The steps that moves are made of: each takes routes away or lays some by force, and {@link #repair} then gives the
 * receivers that were hit their routes back. Every step keeps the limits, and a receiver's two routes apart.
 */
final class Rerouting {
    private final ProtectionProblem problem;
    private final TreeSets trees;
    private final BranchSearch branches;
    private final SplittableRandom random;
    private final List<Integer> hit = new ArrayList<>();
    private final Marks isHit;
    private final Marks hadBackup;

    Rerouting(ProtectionProblem problem, TreeSets trees, BranchSearch branches, SplittableRandom random) {
        this.problem = problem;
        this.trees = trees;
        this.branches = branches;
        this.random = random;
        isHit = new Marks(problem.receiverCount());
        hadBackup = new Marks(problem.receiverCount());
    }

    void begin() {
        hit.clear();
        isHit.clear();
        hadBackup.clear();
    }

    void take(int set, int receiver) {
        if (isHit.add(receiver)) {
            hit.add(receiver);
            if (trees.route(BACKUP, receiver) != null) {
                hadBackup.add(receiver);
            }
        }
        trees.remove(set, receiver);
    }

    void takeBoth(int receiver) {
        take(PRIMARY, receiver);
        take(BACKUP, receiver);
    }

    /** The receivers whose routes pass a hop. */
    List<Integer> receiversBelow(Hop top) {
        List<Integer> receivers = new ArrayList<>();
        for (Hop hop : trees.subtree(top)) {
            if (trees.receiverOf(hop) != NONE) {
                receivers.add(trees.receiverOf(hop));
            }
        }
        return receivers;
    }

    /** Adds the lightest route that a receiver lacks, unless the trees would then cost more than the ceiling. */
    boolean connect(int set, int receiver, double ceiling) {
        if (trees.route(set, receiver) != null) {
            return true;
        }
        branches.liftBars();
        branches.barRoute(trees.route(otherSet(set), receiver));
        Hop route = branches.find(
                set,
                problem.nodeOf(receiver),
                server -> trees.admits(server, receiver),
                problem.sites.allowedDelay(receiver),
                ceiling - trees.cost());
        return route != null && trees.add(receiver, route);
    }

    /** Gives all who were hit as many routes as they had, in random order. */
    boolean repair(double ceiling) {
        int usualFirst = random.nextInt(2);
        boolean mixes = random.nextBoolean();
        for (int left = hit.size(); left > 0; left--) {
            int receiver = hit.set(random.nextInt(left), hit.get(left - 1));
            int first = mixes ? random.nextInt(2) : usualFirst;
            boolean repaired = hadBackup.has(receiver)
                    ? connect(first, receiver, ceiling) && connect(otherSet(first), receiver, ceiling)
                    : connect(PRIMARY, receiver, ceiling);
            if (!repaired) {
                return false;
            }
        }
        return true;
    }

    /** Lays a receiver's route along a walk to a server, and takes away the routes that are in its way. */
    boolean impose(int set, int receiver, Walk walk) {
        Hop hop = trees.root(set, problem.serverAt[walk.end()]);
        for (int i = walk.links().size() - 1; i >= 0; i--) {
            int link = walk.links().get(i);
            Hop present = trees.hopAt(set, hop.server, walk.nodes().get(i));
            if (present != null && present.link == link && present.parent.equals(hop)) {
                hop = present;
            } else {
                if (present != null) {
                    receiversBelow(present).forEach(other -> take(set, other));
                }
                hop = new Hop(hop, link, problem);
            }
        }
        return trees.add(receiver, hop);
    }

    /**
     * Feeds a subtree by another branch. That either avoids the other routes of the subtree's receivers, or, if it
     * pushes, takes away those that it meets.
     */
    boolean regraft(Hop top, boolean pushes, double ceiling) {
        List<Hop> subtree = trees.subtree(top);
        int[] receivers = subtree.stream().mapToInt(trees::receiverOf).toArray();
        branches.liftBars();
        branches.barLink(top.link);
        double maxDelay = Double.POSITIVE_INFINITY;
        int roomBefore = trees.room(top.server);
        for (int i = 0; i < receivers.length; i++) {
            branches.barNode(subtree.get(i).node);
            if (receivers[i] != NONE) {
                double below = subtree.get(i).delay - top.delay;
                maxDelay = Math.min(maxDelay, problem.sites.allowedDelay(receivers[i]) - below);
                branches.barRoute(pushes ? null : trees.route(otherSet(top.set), receivers[i]));
                trees.remove(top.set, receivers[i]);
            }
        }
        int places = trees.room(top.server) - roomBefore;
        double kept = subtree.stream()
                .skip(1)
                .mapToDouble(hop -> problem.cost[hop.link])
                .sum();
        Hop newTop = branches.find(
                top.set,
                top.node,
                server -> trees.room(server) >= places,
                maxDelay,
                ceiling - trees.cost() - (pushes ? 0 : kept));
        return newTop != null && replant(subtree, receivers, newTop, pushes);
    }

    private boolean replant(List<Hop> subtree, int[] receivers, Hop newTop, boolean pushes) {
        Map<Hop, Hop> copies = new HashMap<>(Map.of(subtree.get(0), newTop));
        for (Hop hop : subtree.subList(1, subtree.size())) {
            if (trees.hopAt(hop.set, newTop.server, hop.node) != null) {
                return false;
            }
            copies.put(hop, new Hop(Objects.requireNonNull(copies.get(hop.parent)), hop.link, problem));
        }
        branches.liftBars();
        branches.barRoute(pushes ? newTop : null);
        for (int i = 0; i < receivers.length; i++) {
            if (receivers[i] != NONE) {
                if (!trees.add(receivers[i], Objects.requireNonNull(copies.get(subtree.get(i))))) {
                    return false;
                }
                Hop twin = trees.route(otherSet(newTop.set), receivers[i]);
                if (pushes && twin != null && !branches.isClear(twin)) {
                    take(twin.set, receivers[i]);
                }
            }
        }
        return true;
    }
}
