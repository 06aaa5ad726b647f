package multicastlab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import multicastlab.dynamic.Session;
import org.apache.commons.math3.distribution.RealDistribution;

/**
 * When the receivers come and go.
 *
 * @param session its rates are one over the durations' means, so a strategy that reads them is not misled
 */
record Timing(Session session, List<Duration> away, List<Duration> stay) {
    static Timing of(Session session) {
        List<String> receivers = session.receivers();
        return new Timing(
                session,
                receivers.stream()
                        .map(name -> new Duration(session.joinRate(name), null))
                        .toList(),
                receivers.stream()
                        .map(name -> new Duration(session.leaveRate(name), null))
                        .toList());
    }

    Timing withTimeToJoin(List<String> receivers, RealDistribution distribution) {
        return with(replaced(away, receivers, Duration.of("time to join", distribution)), stay);
    }

    Timing withTimeInSession(List<String> receivers, RealDistribution distribution) {
        return with(away, replaced(stay, receivers, Duration.of("time in session", distribution)));
    }

    private List<Duration> replaced(List<Duration> durations, List<String> receivers, Duration duration) {
        List<Duration> changed = new ArrayList<>(durations);
        receivers.forEach(receiver -> changed.set(session.indexOf(receiver), duration));
        return List.copyOf(changed);
    }

    private Timing with(List<Duration> newAway, List<Duration> newStay) {
        Session changed = session.withRates(
                name -> newAway.get(session.indexOf(name)).rate(),
                name -> newStay.get(session.indexOf(name)).rate());
        return new Timing(changed, newAway, newStay);
    }

    Events events(SplittableRandom random) {
        return isOneExponential(away) && isOneExponential(stay)
                ? new AlikeEvents(away.size(), away.get(0).rate(), stay.get(0).rate(), random)
                : new RandomEvents(away, stay, random);
    }

    private static boolean isOneExponential(List<Duration> durations) {
        return durations.get(0).shape() == null && durations.stream().allMatch(durations.get(0)::equals);
    }

    double meanMembers() {
        return session.receivers().stream().mapToDouble(session::presence).sum();
    }

    /** About how long the slowest receiver takes to forget whether it was present. */
    double memory() {
        return session.receivers().stream()
                .mapToDouble(name -> 1 / (session.joinRate(name) + session.leaveRate(name)))
                .max()
                .orElseThrow();
    }
}
