package multicastlab.simulation;

import static multicastlab.simulation.Runner.BATCHES;
import static multicastlab.simulation.Runner.MAX_REPLICATIONS;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Forest;
import multicastlab.network.Text;
import multicastlab.simulation.internal.events.Schedule;
import multicastlab.simulation.internal.events.Timing;
import multicastlab.simulation.internal.floor.Floor;
import org.apache.commons.math3.distribution.RealDistribution;
import org.jspecify.annotations.Nullable;

/**
 * An event-driven simulation of a session (paper §7). Immutable: each setting gives a new simulation, and the same
 * one takes every strategy through the same events.
 *
 * <p>One run is cut into 20 batches, whose spread gives the intervals. With several replications, theirs does.
 */
public final class Simulation {
    private static final int DEFAULT_WARM_UP = -1;

    // Set only on a fresh copy, in with().
    private Timing timing;
    private Schedule schedule;
    private @Nullable Trace replayed;
    private long seed = 1;
    private long events = 100_000;
    private long warmUp = DEFAULT_WARM_UP;
    private int replications = 1;
    private boolean eventsGiven;
    private boolean replicationsGiven;
    private int baselineEvery;
    private Allocator baseline = Allocators.kmb();
    private List<Meter.OwnMeasure> measures = List.of();

    private Simulation(Timing timing, Schedule schedule) {
        this.timing = timing;
        this.schedule = schedule;
    }

    /** One run of 100,000 events from seed 1, with exponential times at the session's rates. */
    public static Simulation of(Session session) {
        Objects.requireNonNull(session, "The session is null.");
        return new Simulation(Timing.of(session), Schedule.none(session));
    }

    private Simulation with(Consumer<Simulation> change) {
        Simulation copy = new Simulation(timing, schedule);
        copy.replayed = replayed;
        copy.seed = seed;
        copy.events = events;
        copy.warmUp = warmUp;
        copy.replications = replications;
        copy.eventsGiven = eventsGiven;
        copy.replicationsGiven = replicationsGiven;
        copy.baselineEvery = baselineEvery;
        copy.baseline = baseline;
        copy.measures = measures;
        change.accept(copy);
        if ((copy.eventsGiven || copy.replayed != null) && copy.schedule.isSet()) {
            throw new IllegalArgumentException((copy.eventsGiven ? "events(n)" : "A replay") + " decides when the run"
                    + " ends, so it cannot go with a duration or with rates that vary. Leave out one or the other.");
        }
        return copy;
    }

    /** Sets the seed, which decides the events and a rule's random choices. */
    public Simulation seed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** The trace that is replayed, if one is. */
    public Optional<Trace> replayed() {
        return Optional.ofNullable(replayed);
    }

    /** How many joins and leaves each replication measures, after its warm-up. A replay measures its whole trace. */
    public Simulation events(long count) {
        requireAtLeast(1, "number of events", count);
        return with(copy -> {
            copy.events = count;
            copy.eventsGiven = true;
        });
    }

    /**
     * How many events pass before measuring starts. The default is a tenth of the measured ones, and at least 20 for
     * each member of the average session; for a replay it is 0. Before a duration, about so many pass, at the
     * session's own rates.
     */
    public Simulation warmUp(long count) {
        requireAtLeast(0, "warm-up", count);
        return with(copy -> copy.warmUp = count);
    }

    /** Independent runs, on all cores. Take ten or more, or the intervals are wide. */
    public Simulation replications(int count) {
        requireAtLeast(1, "number of replications", count);
        if (count > MAX_REPLICATIONS) {
            throw new IllegalArgumentException(
                    "The limit is " + Text.count(MAX_REPLICATIONS, "replication") + ". Make each longer instead.");
        }
        return with(copy -> {
            copy.replications = count;
            copy.replicationsGiven = true;
        });
    }

    /** Measures from time 0 to this time in place of a number of events, by default in 20 replications. */
    public Simulation duration(double time) {
        return with(copy -> {
            copy.schedule = schedule.withSpan(time);
            copy.replications = replicationsGiven ? replications : BATCHES;
        });
    }

    /** Multiplies every join rate by a function of time, such as {@code t -> t < 10 ? 1 : 5}. Needs a duration. */
    public Simulation joinFactor(DoubleUnaryOperator factor) {
        return joinFactor(session().receivers(), factor);
    }

    /** Sets the factor on some receivers' join rates, in place of any that they had. */
    public Simulation joinFactor(Collection<String> receivers, DoubleUnaryOperator factor) {
        return with(copy -> copy.schedule = schedule.withFactor(session(), receivers, false, factor));
    }

    /** Multiplies every leave rate by a function of time. Needs a duration. */
    public Simulation leaveFactor(DoubleUnaryOperator factor) {
        return leaveFactor(session().receivers(), factor);
    }

    /** Sets the factor on some receivers' leave rates, in place of any that they had. */
    public Simulation leaveFactor(Collection<String> receivers, DoubleUnaryOperator factor) {
        return with(copy -> copy.schedule = schedule.withFactor(session(), receivers, true, factor));
    }

    /** The paper's A(t) for every receiver. It replaces the join rates. */
    public Simulation timeToJoin(RealDistribution distribution) {
        return with(copy -> copy.timing = timing.withTimeToJoin(session().receivers(), distribution));
    }

    /** Sets the distribution of one receiver's time away. */
    public Simulation timeToJoin(String receiver, RealDistribution distribution) {
        return with(copy -> copy.timing = timing.withTimeToJoin(List.of(receiver), distribution));
    }

    /** The paper's B(t) for every receiver. It replaces the leave rates. */
    public Simulation timeInSession(RealDistribution distribution) {
        return with(copy -> copy.timing = timing.withTimeInSession(session().receivers(), distribution));
    }

    /** Sets the distribution of one receiver's stays. */
    public Simulation timeInSession(String receiver, RealDistribution distribution) {
        return with(copy -> copy.timing = timing.withTimeInSession(List.of(receiver), distribution));
    }

    /** Takes the events from a trace, and measures from its first event to its last. */
    public Simulation replay(Trace trace) {
        Objects.requireNonNull(trace, "The trace is null.");
        trace.checkFits(session());
        return with(copy -> copy.replayed = trace.inUnitOf(session()));
    }

    /** Also compares the trees with the baseline's, KMB's by default, after each event (Figure 9), which is slow. */
    public Simulation againstKmb() {
        return againstKmb(1);
    }

    /** Compares after one random event of every so many. Neighbours say much the same, so little is lost. */
    public Simulation againstKmb(int every) {
        requireAtLeast(1, "number of events given to againstKmb", every);
        if (session().hasLimits()) {
            throw new IllegalArgumentException(
                    "againstKmb builds its trees without this session's capacities and delay bounds."
                            + " Use it on session.withoutLimits().");
        }
        return with(copy -> copy.baselineEvery = every);
    }

    /** Has {@link #againstKmb} build its trees with another allocator, such as {@code best()}. Tables name it. */
    public Simulation baseline(Allocator allocator) {
        Objects.requireNonNull(allocator, "Give the baseline an allocator, such as Allocators.kmb().");
        return with(copy -> copy.baseline = allocator);
    }

    /** Also measures the mean over time of a function of the trees, which may have no members. */
    public Simulation measure(String name, ToDoubleFunction<Forest> value) {
        return with(
                copy -> copy.measures = Meter.OwnMeasure.ofTrees(name, value).after(measures));
    }

    /** Also measures, per unit time, a function of the trees before and after each join, leave or change by a timer. */
    public Simulation measureRate(String name, ToDoubleBiFunction<Forest, Forest> amount) {
        return with(copy -> copy.measures = new Meter.OwnMeasure(name, true, amount).after(measures));
    }

    private static void requireAtLeast(int least, String what, long value) {
        if (value < least) {
            throw new IllegalArgumentException("The " + what + " is " + value + ". Give " + least + " or more.");
        }
    }

    /** The session, with rates that are one over the means of the times. */
    public Session session() {
        return timing.session();
    }

    /** Takes a strategy through the events, and measures it. */
    public SimulationResult run(Strategy strategy) {
        return compare(strategy).of(strategy);
    }

    /** Takes several strategies through the same events, and measures each. */
    public Comparison compare(Strategy... strategies) {
        return compare(Arrays.asList(strategies));
    }

    /** Gives each strategy the result that {@link #run} would, but draws the events and the baseline only once. */
    public Comparison compare(List<Strategy> strategies) {
        if (wouldStayInStep()) {
            return events(LongMath.divide(events, BATCHES, RoundingMode.CEILING))
                    .replications(BATCHES)
                    .runner()
                    .compare(
                            strategies,
                            Caveats.NONE.with("Such regular times keep the receivers in step for a whole"
                                    + " run, so the events were split among " + BATCHES + " replications."));
        }
        return runner().compare(strategies, Caveats.NONE);
    }

    /** Measures some strategies in each of so many equal slices of the duration, on the events of {@link #compare}. */
    public TimeCourse overTime(int slices, Strategy... strategies) {
        return overTime(slices, Arrays.asList(strategies));
    }

    /** Measures a list of strategies in each of so many equal slices of the duration. */
    public TimeCourse overTime(int slices, List<Strategy> strategies) {
        requireAtLeast(1, "number of slices", slices);
        return runner().overTime(slices, strategies);
    }

    /** Then all batches of one run would see the same few states, and agree on a wrong result. */
    private boolean wouldStayInStep() {
        return replayed == null
                && !schedule.isSet()
                && replications == 1
                && events >= BATCHES
                && events / timing.eventRate() / BATCHES < Caveats.MEMORIES_PER_BATCH * timing.timeInStep();
    }

    /** Whether a join or leave factor makes the rates vary with time. */
    public boolean ratesVary() {
        return schedule.varies();
    }

    /** Why the {@linkplain DynamicBound floor} does not hold for these events, if it does not. */
    public Optional<String> floorRefusal() {
        if (schedule.isSet()) {
            return Optional.of("There is no floor, because it holds for steady rates in the long run, and this"
                    + " simulation has a duration or rates that vary. Use Simulation.of(session).");
        }
        if (replayed != null || !timing.joinsAreMemoryless()) {
            return Optional.of("There is no floor, because it needs exponential times to join, and "
                    + (replayed != null ? "a trace" : "another distribution") + " may let a rule foresee them."
                    + " Use Simulation.of(session).");
        }
        return Floor.refusal(session());
    }

    /**
     * The events of the first replication, with the joins that open it and its warm-up. It holds no blocks: under
     * limits, these are the events if every join were admitted.
     *
     * @throws IllegalArgumentException if there are over 5,000,000
     */
    public Trace trace() {
        return runner().trace();
    }

    /** What a strategy does at each event of {@link #trace()}. */
    public History history(Strategy strategy) {
        Objects.requireNonNull(strategy, "The strategy is null.");
        return runner().history(strategy);
    }

    private Runner runner() {
        return new Runner(
                timing,
                schedule,
                replayed,
                seed,
                events,
                warmUpEvents(),
                replications,
                baselineEvery,
                baseline,
                measures,
                floorRefusal());
    }

    private long warmUpEvents() {
        if (warmUp != DEFAULT_WARM_UP) {
            return warmUp;
        }
        // Many replications show even a small bias, so they warm up for at least one member.
        double members = Math.max(timing.meanMembers(), replications > 1 || schedule.isSet() ? 1 : 0);
        return replayed == null ? Math.max(schedule.isSet() ? 0 : events / 10, Math.round(20 * members)) : 0;
    }

    @Override
    public String toString() {
        String each = schedule.isSet() ? "a duration of " + Text.number(schedule.span()) : Text.count(events, "event");
        return session() + ", to be taken through " + (replayed == null ? replications + " × " + each : "a trace");
    }
}
