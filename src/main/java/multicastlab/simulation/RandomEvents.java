package multicastlab.simulation;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Receivers that come and go independently (paper §4). The session opens as it would be found at a random moment, each
 * receiver present with its long-run chance, so that even slow receivers need little warm-up.
 */
final class RandomEvents implements Events {
    private final Duration[] away;
    private final Duration[] stay;
    private final SplittableRandom random;
    private final boolean[] present;
    private final int[] openers;
    private int openerCount;
    private int opened;

    // A binary heap of each receiver's next event.
    private final double[] due;
    private final int[] whose;
    private double time;

    RandomEvents(List<Duration> away, List<Duration> stay, SplittableRandom random) {
        this.away = away.toArray(Duration[]::new);
        this.stay = stay.toArray(Duration[]::new);
        this.random = random;
        present = new boolean[away.size()];
        openers = new int[away.size()];
        due = new double[away.size()];
        whose = new int[away.size()];
        for (int receiver = away.size() - 1; receiver >= 0; receiver--) {
            double joinRate = away.get(receiver).rate();
            present[receiver] =
                    random.nextDouble() * (joinRate + stay.get(receiver).rate()) < joinRate;
            if (present[receiver]) {
                int place = random.nextInt(openerCount + 1);
                openers[openerCount++] = openers[place];
                openers[place] = receiver;
            }
            sink(receiver, receiver, period(receiver).drawRemainder(random));
        }
    }

    @Override
    public int next() {
        if (opened < openerCount) {
            return openers[opened++];
        }
        int receiver = whose[0];
        time = due[0];
        present[receiver] ^= true;
        sink(0, receiver, time + period(receiver).draw(random));
        return receiver;
    }

    private Duration period(int receiver) {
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
        return time;
    }

    @Override
    public int opening() {
        return openerCount;
    }
}
