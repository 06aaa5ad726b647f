package multicastlab.study.internal.rules;

import java.util.Optional;
import java.util.function.Function;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.simulation.Comparison;
import multicastlab.simulation.Estimate;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.SimulationResult;

/** How far the rules of a comparison lie above the floor, or why that is not known. */
public record FloorGaps(Simulation simulation, Comparison comparison, double alpha) {
    /** Why there are no gaps, in one sentence. */
    public Optional<String> absence() {
        return simulation
                .floorRefusal()
                .map(withAdvice -> withAdvice.replaceFirst("(?s)(.*\\.) Use .*", "$1"))
                .or(() -> comparison.results().stream()
                                .allMatch(result ->
                                        Double.isFinite(result.gap(alpha).mean()))
                        ? Optional.empty()
                        : Optional.of("The floor under all rules is 0 here, so there is no gap to give."));
    }

    public Estimate percent(SimulationResult result) {
        Estimate share = result.gap(alpha);
        return new Estimate(100 * share.mean(), 100 * share.halfWidth());
    }

    /** A rule's gap. If the simulation has no floor, a plain one of the session without its capacities stands in. */
    public String inWords(Strategy rule, Function<Session, Simulation> plain) {
        if (simulation.floorRefusal().isEmpty()) {
            return absence().orElseGet(() -> sentence(rule, percent(comparison.of(rule))));
        }
        Session session = simulation.session();
        boolean capped = Simulation.of(session).floorRefusal().isPresent();
        Estimate percent =
                percent(plain.apply(session.withCapacity(Integer.MAX_VALUE)).run(rule));
        return absence().orElseThrow()
                + (Double.isFinite(percent.mean())
                        ? " At the session's steady rates" + (capped ? " but without its capacities, " : ", ")
                                + sentence(rule, percent)
                        : "");
    }

    private static String sentence(Strategy rule, Estimate percent) {
        return "“" + rule + "” is " + percent + "% above a floor that no rule can beat.";
    }
}
