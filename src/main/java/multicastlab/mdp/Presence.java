package multicastlab.mdp;

import java.util.Arrays;
import multicastlab.dynamic.Session;

/** How receivers come and go. Each does so independently of the others and of the policy. */
final class Presence {
    private final double[] joinRates;
    private final double[] leaveRates;
    private final double[] probabilities;
    private final double eventRate;

    Presence(Session session) {
        joinRates = session.receivers().stream().mapToDouble(session::joinRate).toArray();
        leaveRates =
                session.receivers().stream().mapToDouble(session::leaveRate).toArray();
        probabilities = new double[1 << joinRates.length];
        probabilities[0] = 1;
        double events = 0;
        for (int receiver = 0; receiver < joinRates.length; receiver++) {
            double both = joinRates[receiver] + leaveRates[receiver];
            for (int block = 0; block < 1 << receiver; block++) {
                probabilities[block | 1 << receiver] = probabilities[block] * (joinRates[receiver] / both);
                probabilities[block] *= leaveRates[receiver] / both;
            }
            events += 2 * joinRates[receiver] * (leaveRates[receiver] / both);
        }
        eventRate = events;
    }

    /** The rate of a receiver's next event: a leave if it is in the block, a join if not. */
    double rate(int block, int receiver) {
        return (block >> receiver & 1) == 0 ? joinRates[receiver] : leaveRates[receiver];
    }

    /** The rate of any event. */
    double rate(int block) {
        double total = 0;
        for (int receiver = 0; receiver < joinRates.length; receiver++) {
            total += rate(block, receiver);
        }
        return total;
    }

    /** The long-run share of time for which just these receivers are present. */
    double probability(int block) {
        return probabilities[block];
    }

    /** Events per unit time in the long run. */
    double eventRate() {
        return eventRate;
    }

    double slowestLeaveRate() {
        return Arrays.stream(leaveRates).min().orElseThrow();
    }
}
