package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import multicastlab.progress.Progress;
import multicastlab.study.internal.repair.Change.NewValues;

/** Makes one change to the trees, and serves again those who lose their route by it. */
final class Mender {
    private final Grafter grafter;
    private final LiveProblem problem;
    private final EditableTrees trees;
    private final PriorityQueue<Branch> loose = new PriorityQueue<>(Descent.LARGEST_FIRST);

    /** The receivers whose stream the change interrupts. */
    final IntSet hit = new IntOpenHashSet();
    /** Whether a limit kept someone out who still has a path to a server. */
    boolean limitsStrandedSome;

    Mender(Grafter grafter) {
        this.grafter = grafter;
        problem = grafter.problem;
        trees = grafter.trees;
    }

    /** Applies a change to the problem, and takes off the trees what no longer works. */
    void apply(Change change) {
        List<Branch> lifted = new ArrayList<>();
        for (int server : change.stoppedServers()) {
            lifted.add(lift(trees.stop(server, problem.serverNode[server])));
        }
        for (NewValues values : change.links()) {
            if (values.isGone()) {
                trees.stopsBelow(values.link()).forEach(stop -> lifted.add(lift(stop)));
            }
        }
        payFor(change, -1);
        problem.apply(change);
        payFor(change, 1);
        for (Branch branch : lifted) {
            branch.receivers().forEach(hit::add);
            loose.addAll(branch.split(place -> Double.isInfinite(problem.cost[branch.link(place)])));
        }
        IntArrayList retimed = new IntArrayList();
        change.links().forEach(values -> keepUsing(values, retimed));
        for (int receiver : retimed) {
            if (trees.seat(receiver) >= 0 && trees.delay(trees.seat(receiver)) > problem.given.allowedDelay(receiver)) {
                grafter.drop(receiver);
                addWaiting(receiver);
            }
        }
        if (change.newServerNode() != Change.NONE) {
            trees.grow(problem.newServer(), change.newServerNode(), -1, -1);
        }
    }

    private Branch lift(int top) {
        return grafter.lift(trees.subtree(top, Integer.MAX_VALUE));
    }

    private void payFor(Change change, int sign) {
        change.links()
                .forEach(values -> trees.stopsBelow(values.link()).forEach(stop -> trees.pay(values.link(), sign)));
    }

    /** The trees stay on a link that has other values now, or on the spare that has taken over. */
    private void keepUsing(NewValues values, IntArrayList retimed) {
        for (int stop : trees.stopsBelow(values.link())) {
            grafter.disturbed.add(trees.node(stop));
            grafter.disturbed.add(trees.node(trees.parent(stop)));
            if (values.breaks() || values.delay() != problem.graph.delay(values.link())) {
                trees.rehang(stop, trees.parent(stop), values.link());
                int[] below = grafter.copy(trees.subtree(stop, Integer.MAX_VALUE))
                        .receivers()
                        .toArray();
                retimed.addElements(retimed.size(), below);
                if (values.breaks()) {
                    IntStream.of(below).forEach(hit::add);
                }
            }
        }
    }

    void addWaiting(int receiver) {
        loose.add(Branch.of(receiver, problem));
    }

    /** Grafts what is loose by the cheapest paths, in as large pieces as the limits allow. Nobody else moves. */
    void failOver() {
        grafter.othersStay = true;
        while (!loose.isEmpty()) {
            Progress.checkInterrupt();
            Branch branch = loose.remove();
            if (!graft(branch, Grafter.ANY_SERVER) && problem.hasLimits && grafter.search.isConnected(branch)) {
                if (branch.size() > 1) {
                    loose.addAll(branch.withoutTop());
                } else {
                    limitsStrandedSome = true;
                }
            }
        }
        grafter.othersStay = false;
    }

    private boolean graft(Branch branch, int server) {
        return grafter.graftCheapest(branch, server)
                || (problem.hasBounds && branch.size() == 1 && grafter.graftFastest(branch, server));
    }

    /** Serves exactly those whom {@link Seating} admits, and moves others where that makes room. */
    void serveMost(IntPredicate favoured) {
        Seating seating = new Seating(problem);
        int[] admitted = seating.admit(favoured);
        IntStream.range(0, admitted.length)
                .filter(receiver -> admitted[receiver] < 0 && trees.seat(receiver) >= 0)
                .forEach(grafter::drop);
        IntArrayList crowdedOut = new IntArrayList();
        for (int receiver = 0; receiver < admitted.length; receiver++) {
            if (admitted[receiver] >= 0
                    && trees.seat(receiver) < 0
                    && !graft(Branch.of(receiver, problem), Grafter.ANY_SERVER)) {
                crowdedOut.add(receiver);
            }
        }
        int[] serverOf = seating.match(
                crowdedOut.toIntArray(),
                IntStream.range(0, admitted.length).map(trees::serverOf).toArray());
        int[] movers = IntStream.range(0, admitted.length)
                .filter(receiver -> serverOf[receiver] != trees.serverOf(receiver))
                .toArray();
        IntStream.of(movers).filter(mover -> trees.seat(mover) >= 0).forEach(grafter::drop);
        IntStream.of(movers).forEach(mover -> graft(Branch.of(mover, problem), serverOf[mover]));
    }
}
