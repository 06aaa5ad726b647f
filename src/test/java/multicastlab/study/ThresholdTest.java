package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThresholdTest {
    @Test
    void aSweepGetsNaNWhereNothingFlips() {
        assertThat(Threshold.ifAny(0, 20, x -> x + 1)).isNaN();
    }

    @Test
    void equalThresholdsOfASweepCompareEqual() {
        for (int power = 1; power <= 9; power += 2) {
            int odd = power;
            assertThat(Threshold.ifAny(0, 22, x -> Math.pow(x - 10.0 / 3, odd))).isEqualTo(3.333333);
            assertThat(Double.valueOf(Threshold.ifAny(-1, 2, x -> Math.pow(x, odd))))
                    .isEqualTo(Double.valueOf(0));
        }
        assertThat(Threshold.ifAny(0, 2e-12, x -> x - 1.25e-12)).isEqualTo(1.25e-12);
    }
}
