package multicastlab.chart;

import static multicastlab.chart.ChartJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import multicastlab.dynamic.Session;
import multicastlab.mdp.Mdp;
import multicastlab.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.ScatterPlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;

class ChartsTest {
    private static final String MARKUP = "</script><b>a";

    private final Table table = Table.create(
            StringColumn.create("rule", "nearest tree", "nearest tree", MARKUP, MARKUP),
            DoubleColumn.create("x", 10.0, 1, 1, 10),
            DoubleColumn.create("y", 4, 3, 2, Double.NaN),
            DoubleColumn.create("y ±", 1, 0.5, 0, 0));

    @Test
    void linesAreSortedAndBandedAndLeaveGaps() {
        JsonNode data = json(Charts.lines(table, "x", "y", "rule")).get("data");
        assertThat(data.at("/0/y")).hasToString("[3.5,5.0,3.0,2.5]");
        assertThat(data.at("/1/x")).hasToString("[1.0,10.0]");
        assertThat(data.at("/1/hovertext/0").asText()).isEqualTo("rule: nearest tree<br>x: 1<br>y: 3.00 ± 0.50");
        assertThat(data.at("/3/y")).hasToString("[2.0,null]");
    }

    @Test
    void namesStayTextEverywhere(@TempDir Path folder) throws IOException {
        Network network = Network.builder().link("s", MARKUP, 1).build();
        Session session = Session.of(network, List.of("s"), List.of(MARKUP));
        List<Chart> charts = List.of(
                Charts.bars(table, "rule", "y", "rule"),
                Charts.heatMap(table, "x", "rule", "y"),
                Charts.distribution(table, "y", "rule"),
                Charts.network(network),
                Charts.policy(Mdp.of(session).solve()),
                Charts.of(VerticalBarPlot.create(MARKUP, table, "rule", "x")),
                Charts.slider(
                        MARKUP,
                        List.of(MARKUP),
                        name -> Charts.panels(
                                Charts.lines(table, "x", "y").title(name).markX(1, name))));
        for (Chart chart : charts) {
            assertThat(json(chart).toString())
                    .contains("&lt;/script&gt;&lt;b&gt;a")
                    .doesNotContain("<b>", "</script");
        }
        Path page = folder.resolve("new folder/chart.html");
        charts.get(0).title(MARKUP).save(page);
        assertThat(Files.readString(page)).contains("Plotly.newPlot").doesNotContain(MARKUP);
    }

    @Test
    void aDistributionCountsTiesAndThinsLargeSamples() {
        Table few = Table.create(DoubleColumn.create("v", 2.0, 1, 2, 5));
        assertThat(json(Charts.distribution(few, "v")).at("/data/0/y")).hasToString("[0.0,25.0,75.0,75.0,100.0]");
        Table many = Table.create(DoubleColumn.create("v", new Random(1).doubles(20_000)));
        JsonNode trace = json(Charts.distribution(many, "v")).at("/data/0");
        assertThat(trace.get("x")).hasSize(201);
        assertThat(trace.at("/x/100").asDouble()).isCloseTo(0.5, within(0.02));
    }

    @Test
    void aSliderStepShowsItsOwnTracesAndTitle() {
        Chart slider = Charts.slider(
                "k", List.of(1, 2), k -> Charts.scatter(table, "x", "y").title("step %d", k));
        JsonNode step = json(slider).at("/layout/sliders/0/steps/1");
        assertThat(step.at("/args/0/visible")).hasToString("[false,true]");
        assertThat(step.at("/args/1/title.text").asText()).isEqualTo("step 2");
        assertThat(json(slider.title("100% fixed")).at("/layout/sliders/0/steps/1/args/1"))
                .isEmpty();
    }

    @Test
    void onALogAxisRangesAndLabelsBecomeExponents() {
        JsonNode layout = json(Charts.lines(table, "x", "y")
                        .markX(100, "here")
                        .xRange(1, 1000)
                        .logX())
                .get("layout");
        assertThat(layout.at("/xaxis/range")).hasToString("[0.0,3.0]");
        assertThat(layout.at("/annotations/0/x").asDouble()).isEqualTo(2);
        assertThat(layout.at("/shapes/0/x0").asDouble()).isEqualTo(100);
    }

    @Test
    void aJsplotFigureGetsNumbersAndModernTitles() {
        JsonNode figure = json(Charts.of(ScatterPlot.create("It's mine", table, "x", "y")));
        assertThat(figure.at("/data/0/y")).hasToString("[4.0,3.0,2.0,null]");
        assertThat(figure.at("/layout/title/text").asText()).isEqualTo("It's mine");
        assertThat(figure.at("/layout/xaxis/title/text").asText()).isEqualTo("x");
    }

    @Test
    void aWrongColumnIsNamed() {
        assertThatThrownBy(() -> Charts.lines(table, "x", "rules")).hasMessageContaining("closest names are: rule");
        assertThatThrownBy(() -> Charts.lines(table, "x", "rule")).hasMessageContaining("holds no numbers");
        assertThatThrownBy(() -> Charts.heatMap(table, "rule", "rule", "y")).hasMessageContaining("Several rows");
    }
}
