package multicastlab.simulation;

import java.util.BitSet;
import java.util.List;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;

/** Figure 9's baseline: the cost of KMB's trees, built from scratch for the receivers that are present. */
final class KmbBaseline {
    private final Session session;
    private final int every;
    private final BitSet present = new BitSet();
    private long measured;

    /** With {@code every} 0 there is no baseline. */
    KmbBaseline(Session session, int every) {
        this.session = session;
        this.every = every;
    }

    boolean isOn() {
        return every > 0;
    }

    /** Follows an event. Returns the cost after it, or 0 if it is not sampled or leaves the session empty. */
    double costAfter(int receiver, boolean measuring) {
        present.flip(receiver);
        if (!measuring || measured++ % every != 0 || present.isEmpty()) {
            return 0;
        }
        List<String> members =
                present.stream().mapToObj(session.receivers()::get).toList();
        return Allocators.kmb()
                .allocate(AllocationProblem.of(session.network(), session.servers(), members))
                .cost();
    }
}
