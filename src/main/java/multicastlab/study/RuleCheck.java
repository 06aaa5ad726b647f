package multicastlab.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.study.internal.checks.RuleDemands;
import multicastlab.study.internal.checks.RuleDemands.Failure;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Tries a strategy on 200 small sessions, with ties, links that cost nothing, islands and receivers on servers' nodes.
 * Half of them are played again with capacities and delay bounds. Events are one unit of time apart, and timers fire
 * between them and after the last.
 * The first failure is cut down to a small counterexample, which a notebook draws. Passing is evidence, not proof.
 * Immutable; each step runs the check at once.
 *
 * <pre>{@code
 * RuleCheck.of(mine)                                 // does it always find a graft, and from the arrival alone?
 * RuleCheck.of(mine).within(2)                       // never at more than twice the cheapest trees?
 * RuleCheck.of(mine).sameAs(Strategy.nearestTree())  // does it do what another rule does?
 * }</pre>
 */
public final class RuleCheck implements Tabular {
    private final RuleDemands demands;
    private final List<Failure> failures;
    private final @Nullable RuleTrial counterexample;

    private RuleCheck(Strategy rule, double factor, @Nullable Strategy model) {
        demands = new RuleDemands(rule, factor, model);
        failures = demands.failures();
        counterexample = failures.isEmpty() ? null : new RuleTrial(demands.shrink(failures.get(0)));
    }

    /** Checks that the rule handles every event and timer, and does the same again after the same events. */
    public static RuleCheck of(Strategy rule) {
        return new RuleCheck(rule, Double.POSITIVE_INFINITY, null);
    }

    /** Also demands that the trees never cost more than this multiple of the cheapest for the same members. */
    public RuleCheck within(double factor) {
        return new RuleCheck(demands.rule(), factor, demands.model());
    }

    /** Also demands the same trees as another rule's. Costs are then chosen so that no paths tie. */
    public RuleCheck sameAs(Strategy model) {
        Objects.requireNonNull(model, "The other rule is null. Give one to compare with.");
        return new RuleCheck(demands.rule(), demands.factor(), model);
    }

    /** Whether the rule met every demand in every session. */
    public boolean passed() {
        return counterexample == null;
    }

    /** A failure from which no event, node or link can be removed. */
    public Optional<RuleTrial> counterexample() {
        return Optional.ofNullable(counterexample);
    }

    /** How many sessions were tried, and how many failed. */
    @Override
    public Table table() {
        return Table.create(
                "check",
                IntColumn.create("sessions").append(RuleDemands.SESSIONS),
                IntColumn.create("events in each").append(RuleDemands.EVENTS),
                IntColumn.create("failed").append(failures.size()));
    }

    @Override
    public String toString() {
        return counterexample != null
                ? "Failed. Counterexample: " + counterexample
                : "Passed: " + demands.rule() + " handled every event"
                        + (Double.isFinite(demands.factor())
                                ? ", within " + Text.number(demands.factor()) + " × the cheapest trees"
                                : "")
                        + (demands.model() == null ? "" : ", just as " + demands.model() + " does");
    }
}
