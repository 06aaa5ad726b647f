package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import multicastlab.dynamic.Strategy;
import multicastlab.simulation.Estimate;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SweepTest {
    private final Sweep<Double> products = Sweep.over("a", List.of(1, 2)).by("b", List.of(0.5, 1.5), (a, b) -> a * b);

    @Test
    void rangesHitTheirDecimalsExactly() {
        assertThat(Sweep.range(0, 0.7, 0.1)).containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
        assertThat(Sweep.logRange(0.01, 1, 3)).containsExactly(0.01, 0.1, 1.0);
        assertThatThrownBy(() -> Sweep.range(0, 1, 1e-12)).hasMessageContaining("1,000,000");
    }

    @Test
    void crossesParametersAndFindsRows() {
        assertThat(products.values()).containsExactly(0.5, 1.5, 1.0, 3.0);
        assertThat(products.at(2.0, 1.5)).isEqualTo(3);
        assertThat(products.where("b", 0.5).labels()).containsExactly("a = 1, b = 0.5", "a = 2, b = 0.5");
        assertThat(products.across("a").at(1.5)).containsExactly(1.5, 3.0);
        assertThatThrownBy(() -> products.at(3, 1.5)).hasMessageContaining("The values are 1, 2");
        assertThatThrownBy(() -> products.measure("A", x -> x)).hasMessageContaining("already");
    }

    @Test
    void anEstimateFillsTwoColumns() {
        Table table = products.measure("x", x -> new Estimate(x, 0.25))
                .measure("big", x -> x > 1)
                .table();
        assertThat(table.columnNames()).containsExactly("a", "b", "x", "x ±", "big");
        assertThat(table.doubleColumn("x ±").asList()).containsOnly(0.25);
        assertThat(table.booleanColumn("big").countTrue()).isEqualTo(2);
    }

    @Test
    void verdictsFollowTheirConditions() {
        Claim.Draft draft = Claim.of("X1", "It holds.").found("%.1f of them.", 0.25);
        assertThat(List.of(draft.holdsIf(true), draft.holdsIf(false), draft.fittedIf(true), draft.fittedIf(false)))
                .extracting(Claim::verdict)
                .containsExactly(Verdict.REPRODUCED, Verdict.DIFFERS, Verdict.BY_CONSTRUCTION, Verdict.DIFFERS);
        assertThat(draft.acrossReadings(Map.of("a", true, "b", true)).verdict()).isEqualTo(Verdict.REPRODUCED);
        assertThat(draft.acrossReadings(Map.of("a", false)).verdict()).isEqualTo(Verdict.DIFFERS);
        Claim mixed = draft.acrossReadings(Map.of("c", true, "a", true, "b", false));
        assertThat(mixed.verdict()).isEqualTo(Verdict.UNDERSPECIFIED);
        assertThat(mixed.found()).isEqualTo("0.3 of them. Holds with: a; c. Fails with: b.");
    }

    @Test
    void checksThrowAlsoOnNaN() {
        assertThatThrownBy(() -> Check.near(Double.NaN, 1, 9)).hasMessageContaining("but got NaN");
        assertThatThrownBy(() -> Check.near(1, 1, -1)).hasMessageContaining("tolerance is -1");
        assertThatThrownBy(() -> Check.near(1.2, 1, 0.1)).hasMessageContaining("expected 1.0");
    }

    @Test
    void aRangeOfFractionsHitsEachOfThemAndItsEnd() {
        for (int parts = 1; parts <= 200; parts++) {
            List<Double> range = Sweep.range(-1, 1, 1.0 / parts);
            assertThat(range).hasSize(2 * parts + 1);
            for (int i = -parts; i <= parts; i++) {
                assertThat(range.get(parts + i)).isEqualTo((double) i / parts);
            }
        }
        assertThat(Sweep.range(0, 1, 0.3)).containsExactly(0.0, 0.3, 0.6, 0.9);
        assertThat(Sweep.range(1e9, 1e9 + 0.3, 0.1)).hasSize(4);
        assertThat(Sweep.range(2, 2, 0.5)).containsExactly(2.0);
        assertThat(Sweep.logRange(1.0 / 3, Math.PI, 4)).startsWith(1.0 / 3).endsWith(Math.PI);
        assertThatThrownBy(() -> Sweep.range(0, 1, Double.POSITIVE_INFINITY)).hasMessageContaining("finite step");
        assertThatThrownBy(() -> Sweep.logRange(1, Double.POSITIVE_INFINITY, 3)).hasMessageContaining("finite");
    }

    @Test
    void aValueIsFoundExactlyOrElseDespiteRounding() {
        assertThat(Sweep.over("x", Sweep.range(0, 1, 0.1)).at(0.1 + 0.2)).isEqualTo(0.3);
        assertThat(Sweep.over("x", List.of(0.3, 0.1 + 0.2)).at(0.1 + 0.2)).isEqualTo(0.1 + 0.2);
        assertThat(Sweep.over("seed", List.of(Long.MAX_VALUE, Long.MAX_VALUE - 1))
                        .at(Long.MAX_VALUE - 1))
                .isEqualTo(Long.MAX_VALUE - 1);
        assertThatThrownBy(() -> products.at(1, Double.POSITIVE_INFINITY)).hasMessageContaining("No row");
    }

    @Test
    void valuesThatReadAlikeStayApart() {
        assertThat(Sweep.over("x", List.of(0.99999, 1.0, 2.0)).labels())
                .containsExactly("x = 0.99999", "x = 1.0", "x = 2");
        Sweep<Strategy> rules = Sweep.over("rule", List.of(Strategy.costAware(0.1), Strategy.costAware(0.9)));
        assertThat(rules.table().stringColumn("rule").asList()).containsExactly("cost-aware (1)", "cost-aware (2)");
        assertThat(rules.at("cost-aware (2)")).isEqualTo(Strategy.costAware(0.9));
    }

    @Test
    void nullIsAResultAndAMissingCell() {
        Sweep<Double> holes = products.map(x -> x > 1 ? null : x);
        assertThat(holes.across("b").at(1)).containsExactly(0.5, null);
        Table table = holes.measure("x", x -> x)
                .measure("flag", x -> x == null ? null : x > 0)
                .measure("text", x -> x == null ? null : "some")
                .table();
        Arrays.asList("x", "flag", "text")
                .forEach(name -> assertThat(table.column(name).countMissing()).isEqualTo(2));
        assertThat(Sweep.over("limit", Arrays.asList(1, null)).labels()).containsExactly("limit = 1", "limit = null");
    }

    @Test
    void aFilterMayLeaveNoRow() {
        Sweep<Double> none = products.measure("x", x -> x).filter(x -> x > 9);
        assertThat(none.by("c", List.of(1), (x, c) -> x).table().columnNames()).containsExactly("a", "b", "x", "c");
        assertThat(none.table().doubleColumn("x").size()).isZero();
        assertThatThrownBy(() -> none.at(1, 0.5)).hasMessageContaining("none passed a filter");
        assertThatThrownBy(() -> none.across("a").across("b").at()).hasMessageContaining("none passed a filter");
        assertThatThrownBy(() -> none.where("y", 1)).hasMessageContaining("no column \"y\"");
    }
}
