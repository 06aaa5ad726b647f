package multicastlab.dynamic.internal.costaware;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.Random;
import java.util.SplittableRandom;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.network.NodeHeap;

/**
 * One way in which a session could go at its rates. Its seed is not a run's, so a rule that learns from these
 * events is the same in every run, and learns nothing of the run's own events.
 */
final class ImaginedEvents {
    private final IndexedSession session;
    private final SplittableRandom random;
    private final IntArrayList openers = new IntArrayList();
    private final boolean[] present;
    private final double[] due;
    private final NodeHeap queue;
    private double meanMembers;
    private double time;
    private double lastWait;

    ImaginedEvents(IndexedSession session, long seed) {
        random = new SplittableRandom(seed);
        this.session = session;
        present = new boolean[session.receiverCount()];
        due = new double[present.length];
        queue = new NodeHeap(present.length);
        for (int receiver = 0; receiver < present.length; receiver++) {
            double presence = session.joinRate(receiver) / (session.joinRate(receiver) + session.leaveRate(receiver));
            meanMembers += presence;
            present[receiver] = random.nextDouble() < presence;
            if (present[receiver]) {
                openers.add(receiver);
            }
            schedule(receiver);
        }
        IntLists.shuffle(openers, new Random(random.nextLong()));
    }

    private void schedule(int receiver) {
        double rate = present[receiver] ? session.leaveRate(receiver) : session.joinRate(receiver);
        due[receiver] = time - StrictMath.log(1 - random.nextDouble()) / rate;
        queue.offer(receiver, due[receiver], 0);
    }

    double meanMembers() {
        return meanMembers;
    }

    /** How many of the next events are joins at time 0, which open the session as it might be found at any moment. */
    int opening() {
        return openers.size();
    }

    /** The next receiver to join or leave. */
    int next() {
        if (!openers.isEmpty()) {
            return openers.popInt();
        }
        int receiver = queue.poll();
        lastWait = due[receiver] - time;
        time = due[receiver];
        present[receiver] ^= true;
        schedule(receiver);
        return receiver;
    }

    boolean isPresent(int receiver) {
        return present[receiver];
    }

    /** The time between the last two events. */
    double lastWait() {
        return lastWait;
    }
}
