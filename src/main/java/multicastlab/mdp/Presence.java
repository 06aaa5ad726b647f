package multicastlab.mdp;

import java.util.Arrays;
import multicastlab.dynamic.Session;

/** How receivers come and go. Each does so independently of the others and of the policy. */
final class Presence {
    /** Plain iteration copes until a receiver stays for about this many of each other receiver's events. */
    private static final double STIFF = 60;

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

        for (int receiver = 0; receiver < joinRates.length; receiver++) {
            double both = joinRates[receiver] + leaveRates[receiver];
            for (int block = 0; block < 1 << receiver; block++) {
                probabilities[block | 1 << receiver] = probabilities[block] * (joinRates[receiver] / both);
                probabilities[block] *= leaveRates[receiver] / both;
            }
        }
        eventRate = eventRate(session);
    }

    private static double eventRate(Session session) {
        return session.receivers().stream()
                .mapToDouble(name -> 2 * session.presence(name) * session.leaveRate(name))
                .sum();
    }

    /** Whether some receiver stays for very many of the others' events. */
    static boolean isStiff(Session session) {
        double slowest = session.receivers().stream()
                .mapToDouble(session::leaveRate)
                .min()
                .orElseThrow();
        return eventRate(session) > STIFF * session.receivers().size() * slowest;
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

    double leaveRate(int receiver) {
        return leaveRates[receiver];
    }

    double slowestLeaveRate() {
        return Arrays.stream(leaveRates).min().orElseThrow();
    }
}
