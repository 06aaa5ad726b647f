package multicastlab.simulation.internal.events;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import multicastlab.dynamic.Session;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.jspecify.annotations.Nullable;

/** A span of time, and the factors by which the receivers' rates vary in it. Immutable. */
public final class Schedule {
    private static final double MOST_EVENTS = 1e10;

    /** Beyond so many mean periods, a factor's integral has too few digits left for one more. */
    private static final double MOST_PERIODS = 1e13;

    private final double span;

    /** Each receiver's join factor and then its leave factor; null stands for 1. */
    private final List<@Nullable DoubleUnaryOperator> functions;

    private final Supplier<List<RateFactor>> factors = Suppliers.memoize(this::read);

    private Schedule(double span, List<@Nullable DoubleUnaryOperator> functions) {
        this.span = span;
        this.functions = functions;
    }

    /** With no span and no factors. */
    public static Schedule none(Session session) {
        return new Schedule(0, Collections.nCopies(2 * session.receivers().size(), null));
    }

    public Schedule withSpan(double time) {
        if (!(time >= 1e-100 && time <= 1e100)) {
            throw new IllegalArgumentException(
                    "The duration is " + Text.number(time) + ". Give a time above 0, from 1e-100 to 1e100.");
        }
        return new Schedule(time, functions);
    }

    public Schedule withFactor(
            Session session, Collection<String> receivers, boolean ofLeaves, DoubleUnaryOperator function) {
        Objects.requireNonNull(function, "The factor is null. Give a function of time, such as t -> t < 10 ? 1 : 5.");
        if (Objects.requireNonNull(receivers, "The receivers are null.").isEmpty()) {
            throw new IllegalArgumentException("The factor is for no receiver. Name at least one.");
        }
        List<@Nullable DoubleUnaryOperator> changed = new ArrayList<>(functions);
        receivers.forEach(name -> changed.set(2 * session.indexOf(name) + (ofLeaves ? 1 : 0), function));
        return new Schedule(span, changed);
    }

    public double span() {
        return span;
    }

    /** Whether a span or a factor was given. */
    public boolean isSet() {
        return span > 0 || varies();
    }

    public boolean varies() {
        return functions.stream().anyMatch(Objects::nonNull);
    }

    private List<RateFactor> read() {
        if (span == 0) {
            throw new IllegalArgumentException("Rates that vary need a span of time. Add one, as in duration(24).");
        }
        Map<@Nullable DoubleUnaryOperator, RateFactor> known = new HashMap<>();
        known.put(null, RateFactor.one(span));
        List<RateFactor> all = new ArrayList<>();
        try (Progress progress = Progress.start("Reading the factors", functions.size())) {
            for (DoubleUnaryOperator function : functions) {
                String name = all.size() % 2 == 0 ? "join factor" : "leave factor";
                all.add(known.computeIfAbsent(function, given -> RateFactor.of(name, given, span)));
                progress.advance(1);
            }
        }
        return all;
    }

    /** Refuses factors that are bad, or that would keep so many replications from ending. */
    public void check(Session session, int replications) {
        double events = 0;
        for (int i = 0; i < session.receivers().size(); i++) {
            String name = session.receivers().get(i);
            double joins = session.joinRate(name) * factor(i, false).total();
            double leaves = session.leaveRate(name) * factor(i, true).total();
            // Joins and leaves alternate, but a blocked receiver tries again and again.
            events += 2 * (session.hasLimits() ? joins : Math.min(joins, leaves)) * replications;
            if (!(events <= MOST_EVENTS && joins + leaves <= MOST_PERIODS)) {
                throw new IllegalArgumentException("The rates are too high for a duration of " + Text.number(span)
                        + " and " + Text.count(replications, "replication") + ": those of " + name + " add up to "
                        + Text.number(joins) + " joins and " + Text.number(leaves)
                        + " leaves in each. Give smaller factors, a shorter duration or fewer replications.");
            }
        }
    }

    private RateFactor factor(int receiver, boolean ofLeaves) {
        return factors.get().get(2 * receiver + (ofLeaves ? 1 : 0));
    }

    /** Says so if a function seems constant, since its spike may lie between the readings or after the span. */
    public List<String> notices() {
        for (int i = 0; i < functions.size(); i++) {
            if (functions.get(i) != null && factors.get().get(i).isConstant()) {
                return List.of("A factor is the same wherever it was read, which is every "
                        + Text.number(RateFactor.step(span)) + " from time 0 to " + Text.number(span)
                        + ": if it has a spike, make that wider, or change the duration.");
            }
        }
        return List.of();
    }

    /** How far apart the factors are read at most. */
    public double resolution() {
        return RateFactor.step(span);
    }

    /**
     * Events from a warm-up before time 0 to the end of the span. They pause at time 0 and at the end of each of so
     * many equal slices, whose number changes no event.
     */
    public Events events(Timing timing, double warmUp, int slices, SplittableRandom random) {
        Events source = timing.events(
                -warmUp,
                (receiver, present, from, length) -> factor(receiver, present).end(from, length),
                random);
        return new Events(source.opening()) {
            private int upcoming = NO_ONE;
            private int pauses;

            {
                time = -warmUp;
            }

            @Override
            public int next() {
                double before = time;
                upcoming = upcoming == NO_ONE ? source.next() : upcoming;
                double pause = span * (pauses / (double) slices);
                time = Math.min(source.time(), pause);
                waited = time - before;
                if (source.time() > pause) {
                    pauses++;
                    return NO_ONE;
                }
                int receiver = upcoming;
                upcoming = NO_ONE;
                return receiver;
            }

            @Override
            public boolean isRecord() {
                return false;
            }

            @Override
            public void turnAway(int receiver) {
                source.turnAway(receiver);
            }
        };
    }
}
