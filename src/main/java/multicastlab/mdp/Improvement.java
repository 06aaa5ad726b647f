package multicastlab.mdp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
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
    private final TreeCosts graft;
    private final Decisions decisions;
    private final double[] values;
    private final @Nullable Switches switches;

    Improvement(Model model, Decisions decisions, double[] values) {
        this.model = model;
        this.space = model.space();
        this.graft = model.graft();
        this.decisions = decisions;
        this.values = values;
        this.switches = model.switching() && space.states() > space.blocks() ? new Switches(model, values) : null;
    }

    /** Decides one receiver's event in the states of one block, and returns how many decisions changed. */
    private interface BlockRule {
        int decide(int block, int receiver);
    }

    /** Sets the first policy: each receiver takes its nearest server, and no one switches. */
    void startWithNearestServer() {
        int[][] nearest = new int[space.receivers()][];
        Arrays.setAll(nearest, receiver -> new int[] {nearestDigit(receiver)});
        decideAll((block, receiver) -> (block >> receiver & 1) == 0
                ? joins(block, receiver, nearest[receiver], null, 0)
                : leaves(block, receiver, null, 0));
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
        return decideAll((block, receiver) -> (block >> receiver & 1) == 0
                ? joins(block, receiver, digits[receiver], switches, tolerance)
                : leaves(block, receiver, switches, tolerance));
    }

    private long decideAll(BlockRule rule) {
        LongAdder changed = new LongAdder();
        space.forEachBlock(block -> {
            Assignment state = new Assignment(space, block);
            int end = space.end(block);
            for (int number = space.start(block); number < end; number++, state.advance()) {
                decisions.costRates[number] = model.alpha() * model.occupancy().of(state);
            }
            for (int receiver = 0; receiver < space.receivers(); receiver++) {
                Progress.checkInterrupt();
                changed.add(rule.decide(block, receiver));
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
        double rate = model.presence().rate(block, receiver);
        Assignment state = new Assignment(space, block);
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
                    double cost =
                            model.beta() * (graft.of(options[digit], served | bit) - graft.of(options[digit], served))
                                    + (after == null ? 0 : after.cost(joined));
                    if (cost + values[next] < best + (bestSwitches && next == joined ? tolerance : -tolerance)) {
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

    /**
     * A leave with switches can cost less than a plain leave followed by them, but only if a receiver that switches
     * takes over links of the leaver. A search is needed only where some receiver could.
     */
    private int leaves(int block, int receiver, @Nullable Switches after, double tolerance) {
        int bit = 1 << receiver;
        int stride = space.stride(block, receiver);
        double rate = model.presence().rate(block, receiver);
        SwitchSearch search = after == null ? null : after.searchIn(block ^ bit, tolerance);
        Assignment state = new Assignment(space, block);
        int number = space.start(block);
        int changed = 0;
        int end = space.end(block ^ bit);
        for (int row = space.start(block ^ bit); row < end; row += stride) {
            for (int server : space.options(receiver)) {
                double ownLinks = model.beta() * (graft.of(server, block) - graft.of(server, block ^ bit));
                for (int left = row; left < row + stride; left++, number++, state.advance()) {
                    int served = state.served(server);
                    double pruned = model.beta() * (graft.of(server, served) - graft.of(server, served ^ bit));
                    int next = after == null ? left : after.target(left);
                    double cost = pruned + (after == null ? 0 : after.cost(left));
                    if (search != null
                            && 2 * (pruned - ownLinks) > tolerance
                            && search.beats(state, cost + values[next])) {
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
