package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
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
        assertThatThrownBy(() -> Check.near(1.2, 1, 0.1)).hasMessageContaining("expected 1.0");
    }
}
