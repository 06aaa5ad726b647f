package multicastlab.simulation.internal.events;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Receivers that come and go independently (paper §4). The session opens as it would be found at a random moment, each
 * receiver present with its long-run chance, so that even slow receivers need little warm-up.
 *
 * <p>Or it opens just after a random event. Only that start is unbiased for a fixed number of events: from a random
 * moment, the audience's parity leans one way for ever, since every event flips it.
 */
final class RandomEvents extends Events {
    /** When a period ends, if the receivers' clocks run at varying speeds. */
    interface Pace {
        double end(int receiver, boolean present, double from, double length);
    }

    private final @Nullable Pace pace;
    private final HoldingTime[] away;
    private final HoldingTime[] stay;
    private final SplittableRandom random;
    private final boolean[] present;
    private final int[] openers;
    private int opened;

    // A binary heap of each receiver's next event.
    private final double[] due;
    private final int[] whose;
    // Times count from an origin that moves up whenever a short period would be lost against them.
    private double origin;

    RandomEvents(
            List<HoldingTime> away,
            List<HoldingTime> stay,
            boolean atAnEvent,
            double start,
            @Nullable Pace pace,
            SplittableRandom random) {
        time = start;
        this.pace = pace;
        this.away = away.toArray(HoldingTime[]::new);
        this.stay = stay.toArray(HoldingTime[]::new);
        this.random = random;
        present = new boolean[away.size()];
        openers = new int[away.size()];
        due = new double[away.size()];
        whose = new int[away.size()];
        int justMoved = atAnEvent ? pickByEventRate() : NO_ONE;
        for (int receiver = away.size() - 1; receiver >= 0; receiver--) {
            double joinRate = away.get(receiver).rate();
            present[receiver] = receiver == justMoved
                    ? random.nextBoolean()
                    : random.nextDouble() * (joinRate + stay.get(receiver).rate()) < joinRate;
            if (present[receiver]) {
                int place = random.nextInt(opening + 1);
                openers[opening++] = openers[place];
                openers[place] = receiver;
            }
            HoldingTime first = period(receiver);
            sink(
                    receiver,
                    receiver,
                    end(receiver, receiver == justMoved ? first.draw(random) : first.drawRemainder(random)));
        }
    }

    private int pickByEventRate() {
        int picked = 0;
        double total = 0;
        for (int receiver = 0; receiver < away.length; receiver++) {
            double rate = 1 / (away[receiver].mean() + stay[receiver].mean());
            total += rate;
            picked = random.nextDouble() * total < rate ? receiver : picked;
        }
        return picked;
    }

    @Override
    public int next() {
        if (opened < opening) {
            return openers[opened++];
        }
        int receiver = whose[0];
        waited = due[0] - time;
        time = due[0];
        startNextPeriod(receiver);
        return receiver;
    }

    @Override
    public boolean isRecord() {
        return false;
    }

    @Override
    public void turnAway(int receiver) {
        int slot = Ints.indexOf(whose, receiver);
        // Its entry moves to the top, where an event that is due now would be.
        while (slot > 0) {
            int parent = (slot - 1) / 2;
            due[slot] = due[parent];
            whose[slot] = whose[parent];
            slot = parent;
        }
        startNextPeriod(receiver);
    }

    /** For the receiver whose place is the top of the heap. */
    private void startNextPeriod(int receiver) {
        present[receiver] ^= true;
        double length = period(receiver).draw(random);
        if (pace == null && length > 0 && isDrowned(length)) {
            moveOrigin();
        }
        sink(0, receiver, end(receiver, length));
    }

    private double end(int receiver, double length) {
        return pace == null ? time + length : pace.end(receiver, present[receiver], time, length);
    }

    private void moveOrigin() {
        for (int slot = 0; slot < due.length; slot++) {
            due[slot] -= time;
        }
        origin += time;
        time = 0;
    }

    private HoldingTime period(int receiver) {
        return (present[receiver] ? stay : away)[receiver];
    }

    private void sink(int from, int receiver, double when) {
        int slot = from;
        for (int child = 2 * slot + 1; child < due.length; child = 2 * slot + 1) {
            if (child + 1 < due.length) {
                child += due[child + 1] < due[child] ? 1 : 0;
            }
            if (when <= due[child]) {
                break;
            }
            due[slot] = due[child];
            whose[slot] = whose[child];
            slot = child;
        }
        due[slot] = when;
        whose[slot] = receiver;
    }

    @Override
    public double time() {
        return origin + time;
    }
}
