package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Collections;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import multicastlab.chart.Charts;
import multicastlab.dynamic.Graft;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import org.junit.jupiter.api.Test;

class RuleCheckTest {
    @Test
    void theLibrarysRulesPass() {
        Strategy.paper().forEach(rule -> assertThat(RuleCheck.of(rule).passed()).isTrue());
        RuleCheck check = RuleCheck.of(Strategy.costAware(1)).within(2);
        assertThat(check.toString()).startsWith("Passed").contains("within 2 ×");
        assertThat(Charts.drawingOf(check)).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> check.within(0.9));
    }

    @Test
    void aRuleThatForgetsIslandsIsShownOne() {
        RuleCheck check = RuleCheck.of(Strategy.of(
                "first", arrival -> arrival.towards(arrival.session().servers().get(0))));
        RuleTrial trial = check.counterexample().orElseThrow();
        assertThat(trial.toString())
                .startsWith("shore joins, and the rule throws")
                .contains("cannot reach");
        assertThat(trial.session().network().nodes()).hasSize(3);
        assertThat(check.table().intColumn("failed").get(0)).isBetween(20, 34);
        assertThat(Charts.drawingOf(check).orElseThrow().toString()).contains("shore joins");
    }

    @Test
    void aRuleWithAMemoryIsCaught() {
        AtomicInteger calls = new AtomicInteger();
        Strategy inTurn = Strategy.of(
                "in turn",
                arrival -> arrival.towards(arrival.servers()
                        .get(calls.getAndIncrement() % arrival.servers().size())));
        assertThat(RuleCheck.of(inTurn).toString()).contains("two ways", "pick(");
    }

    @Test
    void aCostlyRulesCounterexampleIsSmallAndCanBeReplayed() {
        RuleCheck check = RuleCheck.of(Strategy.nearestServer()).within(1);
        RuleTrial trial = check.counterexample().orElseThrow();
        assertThat(trial.events()).hasSize(2);
        double cost = Sessions.after(
                        trial.session(),
                        Strategy.nearestServer(),
                        trial.events().toArray(String[]::new))
                .cost();
        assertThat(cost)
                .isEqualTo(trial.trees().cost())
                .isGreaterThan(trial.expected().orElseThrow().cost());
        assertThat(Charts.drawingOf(check).orElseThrow().toString()).startsWith("A counterexample");
    }

    @Test
    void tellsAFaithfulCopyOfARuleFromANearMiss() {
        Strategy copy = Strategy.of(
                "copy",
                arrival -> Collections.min(
                        arrival.servers().stream().map(arrival::shortestGraft).toList(),
                        Comparator.comparing(Graft::cost)));
        assertThat(RuleCheck.of(copy).sameAs(Strategy.nearestTree()).passed()).isTrue();
        assertThat(RuleCheck.of(copy)
                        .sameAs(Strategy.nearestTree().withAdjustment())
                        .toString())
                .contains("leaves, and its trees differ from those of nearest tree, adjusted");
    }

    @Test
    void aFailedAssertionIsACounterexample() {
        Strategy unfinished = Strategy.of("unfinished", arrival -> {
            throw new AssertionError("not yet");
        });
        assertThat(RuleCheck.of(unfinished).toString()).contains("throws AssertionError: not yet");
    }
}
