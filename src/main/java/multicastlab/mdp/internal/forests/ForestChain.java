package multicastlab.mdp.internal.forests;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.mdp.internal.chain.MarkovChain;
import multicastlab.network.Text;
import multicastlab.progress.Progress;

/** The continuous-time Markov chain whose states are the forests that a strategy reaches from the empty session. */
public final class ForestChain {
    private static final int MAX_RECEIVERS = 18;
    private static final int MAX_STATES = 500_000;
    /** Bounds the memory where paths are long or random choices are many: about 4 bytes each. */
    private static final long MAX_WORDS = 60_000_000;

    /** A state's measures. Bit i of {@code members} is set if receiver i is present. */
    public record Visit(
            int members,
            double treeCost,
            double meanPath,
            double longestPath,
            double transitionCostRate,
            double switchRate) {}

    private final Strategy strategy;
    private final Session session;
    private final EveryChoice choices = new EveryChoice();
    private final LiveSession live;
    private final Map<LiveSession.Snapshot, Integer> numbers = new HashMap<>();
    private final List<LiveSession.Snapshot> found = new ArrayList<>();
    private final List<Visit> visits = new ArrayList<>();
    private final List<int[]> targets = new ArrayList<>();
    private final List<double[]> rates = new ArrayList<>();
    private long words;

    private ForestChain(Session session, Strategy strategy) {
        this.strategy = strategy;
        this.session = session;
        live = strategy.start(session, choices);
        refuseMemory();
    }

    /** A timer shows only once it is set, so this is asked after every event. */
    private void refuseMemory() {
        if (live.memory().isPresent()) {
            throw new IllegalArgumentException("An exact evaluation needs a rule without memory, whose moves depend on"
                    + " the trees alone. \"" + strategy + "\" has memory: "
                    + live.memory().get()
                    + ". Use Simulation.of(session).run(strategy).");
        }
    }

    public static ForestChain explore(Session session, Strategy strategy) {
        int receivers = session.receivers().size();
        if (receivers > MAX_RECEIVERS) {
            throw tooLarge(Text.format(
                    "With %,d receivers the chain has at least 2^%d states, and the limit is %d receivers",
                    receivers, receivers, MAX_RECEIVERS));
        }
        ForestChain chain = new ForestChain(session, strategy);
        chain.number(chain.live.snapshot());
        try (Progress progress = Progress.start("Listing the forests of " + strategy, 0)) {
            for (int state = 0; state < chain.found.size(); state++) {
                chain.visit(chain.found.get(state));
                progress.advance(1);
            }
        }
        return chain;
    }

    private void visit(LiveSession.Snapshot state) {
        IntStream.Builder next = IntStream.builder();
        DoubleStream.Builder nextRates = DoubleStream.builder();
        double transitionCostRate = 0;
        double switchRate = 0;
        int members = 0;
        live.restore(state);
        for (int receiver = 0; receiver < session.receivers().size(); receiver++) {
            boolean present = live.isPresent(receiver);
            String name = session.receivers().get(receiver);
            members |= present ? 1 << receiver : 0;
            do {
                Progress.checkInterrupt();
                live.toggle(receiver);
                refuseMemory();
                double rate = (present ? session.leaveRate(name) : session.joinRate(name)) * choices.probability();
                transitionCostRate += rate * live.transitionCost();
                switchRate += rate * live.switched();
                next.add(number(live.snapshot()));
                nextRates.add(rate);
                live.restore(state);
            } while (choices.advance());
        }
        targets.add(next.build().toArray());
        rates.add(nextRates.build().toArray());
        visits.add(new Visit(
                members, live.treeCost(), live.meanPath(), live.longestPath(), transitionCostRate, switchRate));
    }

    private int number(LiveSession.Snapshot state) {
        Integer known = numbers.putIfAbsent(state, found.size());
        words += 3; // The transition's target and rate.
        if (known == null) {
            found.add(state);
            words += state.size();
        }
        if (found.size() > MAX_STATES || words > MAX_WORDS) {
            throw tooLarge("The chain of " + strategy + " has passed "
                    + (found.size() > MAX_STATES ? Text.count(MAX_STATES, "forest") : "240 MB"));
        }
        return known == null ? found.size() - 1 : known;
    }

    private static IllegalArgumentException tooLarge(String reason) {
        return new IllegalArgumentException(reason + ", which is too large for an exact evaluation."
                + " Use fewer receivers, or Simulation.of(session).run(strategy).");
    }

    /** The long-run share of the time in each state. */
    public double[] longRunShares() {
        return MarkovChain.of(targets, rates).longRunShares();
    }

    public double mean(double[] shares, ToDoubleFunction<Visit> measure) {
        return IntStream.range(0, shares.length)
                .mapToDouble(state -> shares[state] * measure.applyAsDouble(visits.get(state)))
                .sum();
    }
}
