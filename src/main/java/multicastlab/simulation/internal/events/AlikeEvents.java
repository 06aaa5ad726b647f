package multicastlab.simulation.internal.events;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The process of {@link RandomEvents} where all receivers have the same exponential times. Those have no memory, so
 * no queue is needed: the next event is a join or a leave in proportion to their total rates, by anyone who could.
 */
final class AlikeEvents extends Events {
    private final double joinRate;
    private final double leaveRate;
    private final SplittableRandom random;

    /** The members come first. */
    private final int[] receivers;

    private int opened;
    private int members;

    AlikeEvents(int count, double joinRate, double leaveRate, boolean atAnEvent, SplittableRandom random) {
        this.joinRate = joinRate;
        this.leaveRate = leaveRate;
        this.random = random;
        receivers = IntStream.range(0, count).toArray();
        int justMoved = atAnEvent ? 1 : 0;
        long others = random.doubles(count - justMoved)
                .filter(uniform -> uniform * (joinRate + leaveRate) < joinRate)
                .count();
        opening = (int) others + (atAnEvent && random.nextBoolean() ? 1 : 0);
    }

    @Override
    public int next() {
        if (opened < opening) {
            opened++;
            return move(1);
        }
        double joining = joinRate * (receivers.length - members);
        double total = joining + leaveRate * members;
        double gap = -Math.log(1 - random.nextDouble()) / total;
        // Where it can be, the wait is the clock's own step, so that a recorded run replays to the same bits.
        waited = isDrowned(gap) ? gap : time + gap - time;
        time += gap;
        return move(random.nextDouble() < joining / total ? 1 : 0);
    }

    @Override
    public boolean isRecord() {
        return false;
    }

    @Override
    public void turnAway(int receiver) {
        members--; // The last to join is the last of the members.
    }

    /** Takes 1 for a join and 0 for a leave: arithmetic is faster than a branch that no processor can predict. */
    private int move(int joins) {
        int candidates = members + joins * (receivers.length - 2 * members);
        int place = joins * members + (int) (random.nextDouble() * candidates);
        int border = members - 1 + joins;
        int receiver = receivers[place];
        receivers[place] = receivers[border];
        receivers[border] = receiver;
        members += 2 * joins - 1;
        return receiver;
    }
}
