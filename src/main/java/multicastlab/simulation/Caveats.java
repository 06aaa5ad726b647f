package multicastlab.simulation;

import java.util.ArrayList;
import java.util.List;
import multicastlab.dynamic.Strategy;
import multicastlab.simulation.internal.events.Schedule;
import multicastlab.simulation.internal.events.Timing;

/**
 * Why the intervals of a result cannot be trusted, if they cannot.
 *
 * @param bounded false if the samples cannot show the error, which makes every interval infinite
 * @param notices what is wrong and what to do, one sentence each
 */
record Caveats(boolean bounded, List<String> notices) {
    static final Caveats NONE = new Caveats(true, List.of());

    /** A batch must last this many times as long as the session takes to forget its state. */
    static final double MEMORIES_PER_BATCH = 5;

    private static final String ENDLESS_TAIL = "Some times have no finite variance, so rare long ones decide the means,"
            + " and any run is likely to miss them: cut off the tail, or take a Pareto shape above 2.";
    private static final String LONG_TAIL =
            "The run draws too few times for so long a tail, so the intervals may be" + " too narrow: use more events.";
    private static final String ONE_SAMPLE = "A replay is one sample, and its intervals hold only if the trace is long"
            + " and steady: to be sure, replay several traces and take Comparison.meanOf.";
    private static final String UNSTEADY = "A replay is one sample, and this trace is not steady, so it cannot show its"
            + " error, and an interval between two rules only tells whether one leads throughout: replay several"
            + " traces and take Comparison.meanOf, or model the surge with duration and joinFactor.";

    /** For a replay, whose batches are samples of one thing only if its receivers do not come and go together. */
    static Caveats ofReplay(boolean steady) {
        return steady ? NONE.with(ONE_SAMPLE) : NONE.unbounded(UNSTEADY);
    }

    /** For one run of random events, cut into these batches. */
    static Caveats ofBatches(Timing timing, Strategy strategy, List<Batch> batches) {
        Caveats caveats = ofTails(timing, batches);
        if (strategy.keepsFirstServer()
                && timing.session().servers().size() > 1
                && batches.stream().anyMatch(batch -> !batch.wasEmpty)) {
            caveats = caveats.unbounded("One run of " + strategy + " stays with one server, so it cannot show its"
                    + " error: use replications(20).");
        }
        return meanTime(batches) < MEMORIES_PER_BATCH * timing.memory()
                ? caveats.with("The run is short for its slowest receiver, so the intervals may be too narrow:"
                        + " use more events, or replications(20).")
                : caveats;
    }

    /**
     * For replications. Who is present at their start is right in the long run, but the trees are freshly built. What
     * is left of that after the warm-up is the same in all of them, while their interval shrinks.
     */
    static Caveats ofReplications(Timing timing, Strategy strategy, long warmUp, List<Batch> runs) {
        boolean looksAtTrees = !strategy.equals(Strategy.nearestServer()) && !strategy.equals(Strategy.random());
        double left = Math.exp(-warmUp / timing.eventRate() / timing.memory());
        double biasOverError = left * Math.sqrt(runs.size() * Math.min(1, timing.memory() / meanTime(runs)));
        Caveats caveats = ofTails(timing, runs);
        return looksAtTrees && biasOverError > 1
                ? caveats.with("The warm-up is short for the slowest receiver, so the first trees may bias every"
                        + " replication alike: use a longer warmUp.")
                : caveats;
    }

    /** For the replications of a span of time, or of a slice of it. */
    static Caveats ofSchedule(Schedule schedule, Timing timing, Strategy strategy, long warmUp, List<Batch> runs) {
        Caveats caveats = new Caveats(true, schedule.notices()).and(ofReplications(timing, strategy, warmUp, runs));
        return runs.size() > 1 ? caveats : caveats.unbounded("One replication is one sample: use replications(20).");
    }

    private static Caveats ofTails(Timing timing, List<Batch> batches) {
        double needed = timing.timeToSampleTails();
        if (Double.isInfinite(needed)) {
            return NONE.unbounded(ENDLESS_TAIL);
        }
        return meanTime(batches) * batches.size() < needed ? NONE.with(LONG_TAIL) : NONE;
    }

    private static double meanTime(List<Batch> batches) {
        return batches.stream().mapToDouble(batch -> batch.time).average().orElseThrow();
    }

    Caveats with(String notice) {
        return and(new Caveats(true, List.of(notice)));
    }

    private Caveats unbounded(String notice) {
        return and(new Caveats(false, List.of(notice)));
    }

    Caveats and(Caveats other) {
        List<String> both = new ArrayList<>(notices);
        both.addAll(other.notices);
        return new Caveats(bounded && other.bounded, both.stream().distinct().toList());
    }

    /** Two rules meet a trace's surges together, so their batches still show whether one of them is always ahead. */
    Caveats afterPairing() {
        return notices.contains(UNSTEADY) ? new Caveats(true, notices) : this;
    }

    /** What remains in a mean over independent results. Their spread shows every error but the one they all make. */
    Caveats afterAveraging() {
        return notices.contains(ENDLESS_TAIL) ? NONE.with(ENDLESS_TAIL) : NONE;
    }
}
