package multicastlab.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void anEmptyListIsAWord() {
        assertThat(Text.list(List.of())).isEqualTo("none");
        assertThat(Text.list(List.of(""))).isEmpty();
    }

    @Test
    void aValueThatRoundsToZeroHasNoMinus() {
        assertThat(Text.format("%.1f%% %.2f %.0f %+.1f", -1e-15, -0.0, -0.4, -0.04))
                .isEqualTo("0.0% 0.00 0 +0.0");
    }

    @Test
    void otherValuesAndTextKeepTheirMinus() {
        assertThat(Text.format("%.1f %.2f %.0e %s %s", -0.06, -0.04, -1e-15, -0.001, "-0.0"))
                .isEqualTo("-0.1 -0.04 -1e-15 -0.001 -0.0");
    }
}
