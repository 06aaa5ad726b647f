package multicastlab.chart;

import java.util.Optional;
import multicastlab.network.Forest;
import multicastlab.network.Text;
import multicastlab.study.RuleCheck;
import multicastlab.study.RuleTrial;

/** Drawings of the counterexamples of online rules. */
final class RuleCharts {
    private RuleCharts() {}

    static Optional<Chart> of(Object result) {
        return result instanceof RuleCheck check
                ? check.counterexample().map(RuleCharts::counterexample)
                : Optional.empty();
    }

    private static Chart counterexample(RuleTrial trial) {
        return trial.expected()
                .map(expected -> Charts.panels(trees("The rule", trial.trees()), trees("Expected", expected))
                        .title("A counterexample: " + trial.story()))
                .orElseGet(() -> Charts.trees(trial.trees()).title("The rule fails at the end of: " + trial.story()));
    }

    private static Chart trees(String whose, Forest forest) {
        return Charts.trees(forest).title(whose + ": cost " + Text.number(forest.cost()));
    }
}
