package multicastlab.mdp.internal.iteration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.mdp.internal.evaluation.Decisions;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Howard's improvement step: each event goes to the state with the least transition cost plus relative value.
 *
 * <p>Choices within a tolerance of each other are a tie, which goes to switching no one, then to the first server. So
 * rounding cannot make the iteration cycle, and the result does not depend on where it started.
 */
final class Improvement {
    private static final int INTERRUPT_MASK = 0xFFF;

    private final Model model;
    private final StateSpace space;
    private final Decisions decisions;
    private final double[] values;
    private final @Nullable Switches switches;

    Improvement(Model model, boolean switching, Decisions decisions, double[] values) {
        this.model = model;
        this.space = model.space();
        this.decisions = decisions;
        this.values = values;
        this.switches = switching && space.states() > space.blocks() ? new Switches(model, values) : null;
    }

    /** Sets the first policy: each receiver takes its nearest server, and no one switches. */
    void startWithNearestServer() {
        int[][] nearest = new int[space.receivers()][];
        Arrays.setAll(nearest, receiver -> new int[] {nearestDigit(receiver)});
        decideAll(nearest, null, 0);
    }

    private int nearestDigit(int receiver) {
        Session session = model.session();
        String name = session.receivers().get(receiver);
        return Arrays.stream(allDigits(receiver))
                .boxed()
                .min(Comparator.comparingDouble(
                        digit -> session.routes(session.servers().get(space.options(receiver)[digit]))
                                .distanceTo(name)))
                .orElseThrow();
    }

    private int[] allDigits(int receiver) {
        return IntStream.range(0, space.options(receiver).length).toArray();
    }

    /** Makes every decision the best one for the present values, and returns how many changed. */
    long improve(double tolerance) {
        if (switches != null) {
            switches.update(tolerance);
        }
        int[][] digits = new int[space.receivers()][];
        Arrays.setAll(digits, this::allDigits);
        return decideAll(digits, switches, tolerance);
    }

    /** Decides every event, among these servers for each receiver that joins, and counts the changes. */
    private long decideAll(int[][] digits, @Nullable Switches after, double tolerance) {
        LongAdder changed = new LongAdder();
        space.forEachBlock(block -> {
            StateSpace.Cursor state = space.cursorIn(block);
            int end = space.end(block);
            for (int number = space.start(block); number < end; number++, state.advance()) {
                decisions.costRates[number] = model.alpha() * model.treeCost(state);
            }
            for (int receiver = 0; receiver < space.receivers(); receiver++) {
                Progress.checkInterrupt();
                changed.add(
                        StateSpace.has(block, receiver)
                                ? leaves(block, receiver, after, tolerance)
                                : joins(block, receiver, digits[receiver], after, tolerance));
            }
        });
        return changed.sum();
    }

    /**
     * A join only adds links, so a join with switches costs the same as a plain join followed by those switches. The
     * best switches from each state are known already, which leaves one candidate per server.
     */
    private int joins(int block, int receiver, int[] digits, @Nullable Switches after, double tolerance) {
        int bit = 1 << receiver;
        int[] options = space.options(receiver);
        int stride = space.stride(block, receiver);
        double rate = model.rate(block, receiver);
        StateSpace.Cursor state = space.cursorIn(block);
        int number = space.start(block);
        int changed = 0;
        int end = space.end(block | bit);
        for (int row = space.start(block | bit); row < end; row += stride * options.length) {
            for (int first = row; first < row + stride; first++, number++, state.advance()) {
                double best = Double.POSITIVE_INFINITY;
                double bestCost = 0;
                int bestNext = 0;
                boolean bestSwitches = false;
                for (int digit : digits) {
                    int served = state.served(options[digit]);
                    int joined = first + digit * stride;
                    int next = after == null ? joined : after.target(joined);
                    double cost = model.beta()
                                    * (model.graftCost(options[digit], served | bit)
                                            - model.graftCost(options[digit], served))
                            + (after == null ? 0 : after.cost(joined));
                    boolean winsTies = bestSwitches && next == joined;
                    if (isBetter(cost + values[next], best, winsTies, tolerance)) {
                        best = cost + values[next];
                        bestCost = cost;
                        bestNext = next;
                        bestSwitches = next != joined;
                    }
                }
                changed += decide(number, receiver, bestNext, rate * bestCost);
            }
        }
        return changed;
    }

    /** Totals within the tolerance of each other are a tie. */
    private static boolean isBetter(double total, double best, boolean winsTies, double tolerance) {
        return winsTies ? total < best + tolerance : total < best - tolerance;
    }

    /**
     * A leave with switches can cost less than a plain leave followed by them, but only if a receiver that switches
     * takes over links of the leaver. A search is needed only where some receiver could.
     */
    private int leaves(int block, int receiver, @Nullable Switches after, double tolerance) {
        int bit = 1 << receiver;
        int stride = space.stride(block, receiver);
        double rate = model.rate(block, receiver);
        SwitchSearch search = after == null ? null : after.searchIn(block ^ bit, tolerance);
        StateSpace.Cursor state = space.cursorIn(block);
        int number = space.start(block);
        int changed = 0;
        int end = space.end(block ^ bit);
        for (int row = space.start(block ^ bit); row < end; row += stride) {
            for (int server : space.options(receiver)) {
                double ownLinks =
                        model.beta() * (model.graftCost(server, block) - model.graftCost(server, block ^ bit));
                for (int left = row; left < row + stride; left++, number++, state.advance()) {
                    int served = state.served(server);
                    double pruned =
                            model.beta() * (model.graftCost(server, served) - model.graftCost(server, served ^ bit));
                    int next = after == null ? left : after.target(left);
                    double cost = pruned + (after == null ? 0 : after.cost(left));
                    boolean couldHandOverLinks = 2 * (pruned - ownLinks) > tolerance;
                    if (search != null && couldHandOverLinks && search.beats(state, cost + values[next])) {
                        next = search.target();
                        cost = search.cost();
                    }
                    changed += decide(number, receiver, next, rate * cost);
                }
            }
        }
        return changed;
    }

    private int decide(int state, int receiver, int next, double costRate) {
        if ((state & INTERRUPT_MASK) == INTERRUPT_MASK) {
            Progress.checkInterrupt();
        }
        int before = decisions.next[receiver][state];
        decisions.next[receiver][state] = next;
        decisions.costRates[state] += costRate;
        return before == next ? 0 : 1;
    }
}
