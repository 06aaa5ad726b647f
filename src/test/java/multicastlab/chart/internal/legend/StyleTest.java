package multicastlab.chart.internal.legend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import multicastlab.chart.internal.plotly.Theme;
import org.junit.jupiter.api.Test;

class StyleTest {
    @Test
    void aStrategyKeepsItsColourAndNoOtherSeriesTakesIt() {
        var styles = Style.of(List.of("mine", "yours", "nearest tree, adjusted", "nearest tree"));
        assertThat(styles)
                .extracting(Style::colour)
                .containsExactly(Theme.BLUE, Theme.GREEN, Theme.ORANGE, Theme.ORANGE);
        assertThat(styles).extracting(Style::dash).containsExactly("solid", "solid", "dash", "solid");
    }
}
