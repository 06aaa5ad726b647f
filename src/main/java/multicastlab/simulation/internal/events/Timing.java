package multicastlab.simulation.internal.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.dynamic.Session;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.RealDistribution;

/** When the receivers come and go. */
public final class Timing {
    /** A receiver keeps time if its cycle varies less than this; exponential times vary by at least 1/2. */
    private static final double REGULAR = 0.25;
    /** The draws that a mean needs before it is near normal, per unit of variability above the exponential's. */
    private static final double DRAWS_PER_VARIABILITY = 500;

    private final Session session;
    private final List<HoldingTime> away;
    private final List<HoldingTime> stay;

    private Timing(Session session, List<HoldingTime> away, List<HoldingTime> stay) {
        this.session = session;
        this.away = away;
        this.stay = stay;
    }

    /** Its rates are one over the times' means, so a strategy that reads them is not misled. */
    public Session session() {
        return session;
    }

    public static Timing of(Session session) {
        return new Timing(session, exponential(session, session::joinRate), exponential(session, session::leaveRate));
    }

    private static List<HoldingTime> exponential(Session session, ToDoubleFunction<String> rate) {
        return session.receivers().stream()
                .map(name -> new HoldingTime(rate.applyAsDouble(name), null))
                .toList();
    }

    public Timing withTimeToJoin(List<String> receivers, RealDistribution distribution) {
        return with(replaced(away, receivers, HoldingTime.of("time to join", distribution)), stay);
    }

    public Timing withTimeInSession(List<String> receivers, RealDistribution distribution) {
        return with(away, replaced(stay, receivers, HoldingTime.of("time in session", distribution)));
    }

    private List<HoldingTime> replaced(List<HoldingTime> durations, List<String> receivers, HoldingTime duration) {
        List<HoldingTime> changed = new ArrayList<>(durations);
        receivers.forEach(receiver -> changed.set(session.indexOf(receiver), duration));
        return List.copyOf(changed);
    }

    private Timing with(List<HoldingTime> newAway, List<HoldingTime> newStay) {
        Session changed = session.withRates(
                name -> newAway.get(session.indexOf(name)).rate(),
                name -> newStay.get(session.indexOf(name)).rate());
        return new Timing(changed, newAway, newStay);
    }

    public Events events(boolean atAnEvent, SplittableRandom random) {
        return isOneExponential(away) && isOneExponential(stay)
                ? new AlikeEvents(away.size(), away.get(0).rate(), stay.get(0).rate(), atAnEvent, random)
                : new RandomEvents(away, stay, atAnEvent, 0, null, random);
    }

    Events events(double start, RandomEvents.Pace pace, SplittableRandom random) {
        return new RandomEvents(away, stay, false, start, pace, random);
    }

    private static boolean isOneExponential(List<HoldingTime> durations) {
        return durations.get(0).shape() == null && durations.stream().allMatch(durations.get(0)::equals);
    }

    /** Whether every time away is exponential, so that nothing tells when a receiver will join. */
    public boolean joinsAreMemoryless() {
        return away.stream().allMatch(time -> time.shape() == null || time.shape() instanceof ExponentialDistribution);
    }

    public double meanMembers() {
        return session.receivers().stream().mapToDouble(session::presence).sum();
    }

    /** About how long the slowest receiver takes to forget whether it was present. */
    public double memory() {
        return session.receivers().stream()
                .mapToDouble(name -> 1 / (session.joinRate(name) + session.leaveRate(name)))
                .max()
                .orElseThrow();
    }

    /** Joins and leaves per unit time in the long run. */
    public double eventRate() {
        return IntStream.range(0, away.size()).mapToDouble(i -> 2 / cycle(i)).sum();
    }

    private double cycle(int receiver) {
        return away.get(receiver).mean() + stay.get(receiver).mean();
    }

    /** About how long the two most regular receivers take to drift out of step. With constant times they never do. */
    public double timeInStep() {
        return IntStream.range(0, away.size())
                .mapToObj(this::timeToLosePhase)
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(0.0);
    }

    /** A phase diffuses, and its correlation falls by exp(−2π² × variability) in each cycle. */
    private double timeToLosePhase(int receiver) {
        double variability = Stream.of(away.get(receiver), stay.get(receiver))
                .mapToDouble(part -> part.variability() * Math.pow(part.mean() / cycle(receiver), 2))
                .sum();
        return variability < REGULAR ? cycle(receiver) / (2 * Math.PI * Math.PI * Math.max(0, variability)) : 0;
    }

    /** How long a run must last to have seen enough of every long tail; infinite if one has no variance. */
    public double timeToSampleTails() {
        Map<HoldingTime, Double> drawsPerTime = new HashMap<>();
        for (int receiver = 0; receiver < away.size(); receiver++) {
            drawsPerTime.merge(away.get(receiver), 1 / cycle(receiver), Double::sum);
            drawsPerTime.merge(stay.get(receiver), 1 / cycle(receiver), Double::sum);
        }
        return drawsPerTime.entrySet().stream()
                .mapToDouble(draws -> DRAWS_PER_VARIABILITY * (draws.getKey().variability() - 1) / draws.getValue())
                .max()
                .orElseThrow();
    }
}
