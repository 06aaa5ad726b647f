package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateRatioTest {
    @Test
    void whatBothSidesShareCancels() {
        assertThat(Estimate.ratio(List.of(1.0, 2.0, 9.0), List.of(2.0, 4.0, 18.0)))
                .isEqualTo(new Estimate(0.5, 0));
    }

    @Test
    void aFixedDivisorScalesTheInterval() {
        assertThat(Estimate.ratio(List.of(2.0, 4.0, 6.0), List.of(2.0, 2.0, 2.0)))
                .isEqualTo(Estimate.of(List.of(1.0, 2.0, 3.0)));
        assertThatThrownBy(() -> Estimate.ratio(List.of(1.0), List.of())).hasMessageContaining("got 1 and 0");
    }
}
