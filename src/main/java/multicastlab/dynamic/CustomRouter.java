package multicastlab.dynamic;

import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import multicastlab.dynamic.internal.paths.OutwardSearch;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.dynamic.internal.trees.Router;

/** Asks a reader's own rule where each receiver joins. */
final class CustomRouter extends Router {
    private final Session named;
    private final Function<Arrival, Graft> rule;
    private final IntUnaryOperator chance;
    private final OutwardSearch search;

    CustomRouter(Session named, LiveTrees trees, IntUnaryOperator chance, Function<Arrival, Graft> rule) {
        super(trees);
        this.named = named;
        this.rule = rule;
        this.chance = chance;
        search = new OutwardSearch(session.graph());
    }

    @Override
    public void join(int receiver) {
        Arrival arrival = new Arrival(named, trees, receiver, search, chance);
        Graft graft = rule.apply(arrival);
        if (graft == null || !graft.answers(arrival)) {
            throw new IllegalArgumentException("The rule gave " + (graft == null ? "null" : "an earlier graft")
                    + " when " + arrival.receiver() + " joined. Return a graft made by the arrival that it was given.");
        }
        graft.add(receiver);
    }
}
