package multicastlab.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.dynamic.Session;

/**
 * Figure 9's baseline: the cost of an allocator's trees, built from scratch for the receivers that are present.
 *
 * <p>It samples one event at random from each so many. A fixed stride would keep step with the events: every one flips
 * the audience's parity, and a trace may repeat with any period.
 */
final class Baseline {
    private final Session session;
    private final Allocator allocator;
    private final int every;
    private final BitSet present = new BitSet();
    private final SplittableRandom random;
    private long measured;
    private int sampledPlace;

    /** With {@code every} 0 there is no baseline. */
    Baseline(Session session, Allocator allocator, int every, SplittableRandom random) {
        this.session = session;
        this.allocator = allocator;
        this.every = every;
        this.random = random;
    }

    /** What labels call an allocator. One without a name prints as its class and address. */
    static String nameOf(Allocator allocator) {
        String name = allocator.toString();
        return name.startsWith(allocator.getClass().getName() + "@") ? "the baseline" : name;
    }

    boolean isOn() {
        return every > 0;
    }

    /** Follows an event. Returns the cost after it, or 0 if it is not sampled or leaves the session empty. */
    double costAfter(int receiver, boolean measuring) {
        present.flip(receiver);
        if (!measuring || !samplesNext() || present.isEmpty()) {
            return 0;
        }
        List<String> members =
                present.stream().mapToObj(session.receivers()::get).toList();
        return allocator
                .allocate(AllocationProblem.of(session.network(), session.servers(), members))
                .cost();
    }

    private boolean samplesNext() {
        long place = measured++ % every;
        if (place == 0) {
            sampledPlace = random.nextInt(every);
        }
        return place == sampledPlace;
    }
}
