package multicastlab.chart;

import static multicastlab.chart.ChartJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import multicastlab.Fixtures;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.chart.internal.plotly.Theme;
import multicastlab.dynamic.Strategy;
import multicastlab.study.Sweep;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.LinePlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;
import tech.tablesaw.plotly.components.Layout.BarMode;

/** What differs in the data differs in the chart, and what is the same looks the same, however charts are combined. */
class TruthfulChartsTest {
    private static Table table(Object... series) {
        return Sweep.over("by", List.of(series))
                .by("x", List.of(1, 2), (name, x) -> x)
                .measure("y", x -> 10 * x)
                .table();
    }

    private static Chart lines(Object... series) {
        return Charts.lines(table(series), "x", "y", "by");
    }

    private static List<String> each(Chart chart, String... pointers) {
        return json(chart)
                .get("data")
                .valueStream()
                .map(trace -> String.join(
                        " ",
                        List.of(pointers).stream()
                                .map(at -> trace.at(at).asText())
                                .toList()))
                .toList();
    }

    private static JsonNode step(Chart slider, int step) {
        return json(slider).at("/layout/sliders/0/steps/" + step + "/args/1");
    }

    @Test
    void aPointNamesItsRowOnHover() {
        Table maps = Sweep.over("map", List.of("<b>ring", "star", "mesh"))
                .measure("rule", map -> "ours")
                .measure("degree", String::length)
                .measure("saving", map -> map.contains("ring") ? 9 : 1)
                .table();
        assertThat(each(Charts.scatter(maps, "degree", "saving", "rule"), "/hovertext/0"))
                .containsExactly("map: &lt;b&gt;ring<br>rule: ours<br>degree: 7<br>saving: 9");
        assertThat(each(Charts.scatter(maps, "map", "saving"), "/hovertext/1"))
                .containsExactly("rule: ours<br>map: star<br>saving: 1");
        Chart steps = Charts.distribution(maps, "saving", "rule");
        assertThat(each(steps, "/hovertext/3")).containsExactly("map: &lt;b&gt;ring<br>ours: 100.0% at or below 9");
        assertThat(each(steps, "/hovertext/1")).as("a tie").containsExactly("ours: 66.7% at or below 1");
    }

    @Test
    void aSeriesHasOneLookInAllPanelsAndSteps() {
        Chart own = Charts.of(LinePlot.create("", table("c", "a"), "x", "y", "by"));
        List<Chart> parts = List.of(lines("a", "b"), lines("b", "nearest server", "c"), own);
        for (Chart whole : List.of(Charts.panels(3, parts), Charts.slider("k", List.of(0, 1, 2), parts::get))) {
            assertThat(each(whole, "/name", "/line/color", "/line/dash").stream()
                            .distinct())
                    .hasSize(4);
            assertThat(each(whole, "/line/color").stream().distinct()).hasSize(4);
        }
        assertThat(each(Charts.panels(3, parts), "/showlegend"))
                .filteredOn("true"::equals)
                .hasSize(4);
    }

    @Test
    void aServerHasOneColourInAllPanels() {
        List<Chart> drawings = List.of(List.of("s1", "s2"), List.of("s2")).stream()
                .map(servers -> AllocationProblem.of(Fixtures.line(), servers, List.of("r1", "r2")))
                .map(problem -> Charts.allocation(Allocators.shortestPath().allocate(problem)))
                .toList();
        assertThat(each(Charts.panels(2, drawings), "/name", "/line/color"))
                .filteredOn(look -> look.startsWith("tree of s2"))
                .containsExactly("tree of s2 " + Theme.ORANGE, "tree of s2 " + Theme.ORANGE);
    }

    @Test
    void equalNumbersOfTwoQuantitiesAreTwoSeries() {
        Table other = table(0.5);
        other.column("by").setName("μ");
        Chart panels = Charts.panels(lines(0.5), Charts.lines(other, "x", "y", "μ"));
        assertThat(each(panels, "/name")).containsExactly("by = 0.5", "μ = 0.5");
        assertThat(each(panels, "/line/color")).doesNotHaveDuplicates();
    }

    @Test
    void valuesThatPrintAlikeStayApart() {
        assertThat(each(lines(0.99999, 1.0, 1 / 3.0), "/name")).containsExactly("0.99999", "1", "0.3333");
        assertThat(each(Charts.panels(lines(0.99999), lines(1.0)), "/name")).containsExactly("0.99999", "1");
        assertThat(each(lines(Strategy.costAware(0.1), Strategy.costAware(0.9)), "/line/dash"))
                .containsExactly("solid", "dash");
        assertThat(json(Charts.heatMap(table(0.99999, 1.0), "by", "x", "y")).at("/data/0/x"))
                .hasToString("[\"0.99999\",\"1\"]");
        assertThat(json(Charts.bars(table(0.99999, 1.0), "by", "y"))
                        .at("/data/0/x/0")
                        .asText())
                .isEqualTo("0.99999");
    }

    @Test
    void clockReadingsKeepTheirLastDigit() {
        Table times = Table.create(
                LongColumn.create("µs", 1_700_000_000_000_001L, 1_700_000_000_000_002L),
                DoubleColumn.create("s", 1_700_000_000.000001, 0.1 + 0.2));
        JsonNode trace = json(Charts.lines(times, "µs", "s")).at("/data/0");
        assertThat(trace.get("x").valueStream().map(JsonNode::asLong))
                .containsExactly(1_700_000_000_000_001L, 1_700_000_000_000_002L);
        assertThat(trace.get("y").valueStream().map(JsonNode::asDouble)).containsExactly(1_700_000_000.000001, 0.3);
    }

    @Test
    void datesLieOnATimeAxisInOrder() {
        Table days = Table.create(
                DateColumn.create("day", LocalDate.of(2020, 9, 1), LocalDate.of(2020, 1, 2)),
                IntColumn.create("y", 1, 2));
        JsonNode figure = json(Charts.lines(days, "day", "y"));
        assertThat(figure.at("/layout/xaxis/type").asText()).isEqualTo("date");
        assertThat(figure.at("/data/0/x")).hasToString("[\"2020-01-02\",\"2020-09-01\"]");
    }

    @Test
    void noTwoOfManySeriesLookAlike() {
        List<Object> names = new ArrayList<>(Strategy.paper());
        names.addAll(List.of("nearest busy tree", "cost-aware", "MDP optimum", "random, adjusted"));
        names.addAll(Sweep.range(1, 30));
        Table table = table(names.toArray());
        assertThat(each(Charts.lines(table, "x", "y", "by"), "/line/color", "/line/dash"))
                .hasSize(39)
                .doesNotHaveDuplicates();
        assertThat(each(Charts.scatter(table, "x", "y", "by"), "/marker/color", "/marker/symbol"))
                .doesNotHaveDuplicates();
        assertThat(each(Charts.bars(table, "x", "y", "by"), "/marker/color", "/marker/pattern/shape"))
                .doesNotHaveDuplicates();
    }

    @Test
    void plusTellsItsPartsApartAndKeepsTheirMarks() {
        Chart line = Charts.lines(table("a"), "x", "y");
        Chart sum = line.plus(line.markY(3, "three")).plus(line);
        assertThat(each(sum, "/name")).containsExactly("y", "y (2)", "y (3)");
        assertThat(each(sum, "/line/color")).doesNotHaveDuplicates();
        assertThat(json(sum).at("/layout/shapes/0/y0").asDouble()).isEqualTo(3);
        Chart ringed = line.points("p", List.of(1), List.of(1)).points("q", List.of(2), List.of(2));
        assertThat(each(ringed, "/marker/symbol")).containsExactly("circle", "circle-open", "square-open");
        assertThatThrownBy(() -> line.plus(Charts.bars(table("a"), "by", "y"))).hasMessageContaining("panels instead");
    }

    @Test
    void barsKeepTheirArrangementInPanels() {
        Table table = table("a", "b");
        Chart named = Charts.bars(table, "by", "y", "by");
        Chart grouped = Charts.bars(table, "x", "y", "by");
        Chart stacked = Charts.of(VerticalBarPlot.create("", table, "by", BarMode.STACK, "x", "y"));
        assertThat(json(Charts.panels(named, grouped)).at("/layout/barmode").asText())
                .isEqualTo("group");
        Chart all = Charts.panels(named, grouped, stacked);
        assertThat(json(all).at("/layout/barmode").asText()).isEqualTo("stack");
        assertThat(each(all, "/offset", "/width"))
                .containsExactly("-0.4 0.8", "-0.4 0.8", "-0.4 0.4", "0.0 0.4", " ", " ");
        Chart overlaid = Charts.of(VerticalBarPlot.create("", table, "by", BarMode.OVERLAY, "x", "y"));
        assertThatThrownBy(() -> Charts.panels(stacked, overlaid)).hasMessageContaining("stack and overlay");
    }

    @Test
    void eachColourBarStandsBesideItsPanel() {
        JsonNode figure =
                json(Charts.panels(2, Collections.nCopies(4, Charts.heatMap(table("a", "b"), "x", "by", "y"))));
        for (JsonNode trace : figure.get("data")) {
            String suffix = trace.get("xaxis").asText().substring(1);
            assertThat(trace.at("/colorbar/x")).isEqualTo(figure.at("/layout/xaxis" + suffix + "/domain/1"));
            assertThat(trace.at("/colorbar/y")).isEqualTo(figure.at("/layout/yaxis" + suffix + "/domain/1"));
            assertThat(trace.at("/colorbar/len").asDouble()).isBetween(0.3, 0.5);
        }
    }

    @Test
    void anyNumberOfPanelsHaveRoomOfTheirOwn() {
        for (int count : List.of(1, 4, 5, 11, 40)) {
            List<Chart> parts = Collections.nCopies(count, lines("a"));
            for (Chart panels : List.of(Charts.panels(parts.toArray(Chart[]::new)), Charts.panels(count, parts))) {
                JsonNode layout = json(panels).get("layout");
                double area = 0;
                for (int panel = 1; panel <= count; panel++) {
                    String axis = "axis" + (panel == 1 ? "" : panel);
                    area += extent(layout.get("x" + axis)) * extent(layout.get("y" + axis));
                }
                assertThat(area).isBetween(0.3, 1.0);
            }
        }
    }

    private static double extent(JsonNode axis) {
        double extent = axis.at("/domain/1").asDouble() - axis.at("/domain/0").asDouble();
        assertThat(extent).isPositive();
        return extent;
    }

    @Test
    void eachStepHasItsOwnAxesAndTheMarksOfTheWhole() {
        List<Chart> parts = List.of(
                lines("a").yRange(0, 5).markX(1, "own"),
                lines("a").yRange(0, 50).yLabel("z"),
                lines("a"));
        Chart slider = Charts.slider("k", List.of(0, 1, 2), parts::get).markY(3, "all");
        assertThat(step(slider, 0).get("shapes")).hasSize(2);
        assertThat(step(slider, 1).at("/shapes/0/y0").asDouble()).isEqualTo(3);
        assertThat(step(slider, 1).get("yaxis.range")).hasToString("[0.0,50.0]");
        assertThat(step(slider, 1).get("yaxis.title.text").asText()).isEqualTo("z");
        assertThat(step(slider, 2).get("yaxis.autorange").asBoolean()).isTrue();
        assertThat(step(slider.yRange(1, 2), 1).has("yaxis.range")).isFalse();
    }

    @Test
    void whatIsAddedToASliderShowsAtEveryStep() {
        Chart slider = Charts.slider("k", List.of("a", "b"), name -> lines(name));
        for (Chart sum : List.of(slider.plus(lines("c")), lines("c").plus(slider))) {
            assertThat(json(sum).at("/layout/sliders/0/steps/1/args/0/visible")).hasToString("[false,false,true,true]");
        }
    }

    @Test
    void aMarkCrossesEveryPanelAtItsValue() {
        JsonNode shapes = json(Charts.panels(lines("a"), Charts.heatMap(table(10, 20, 40), "by", "x", "y"))
                        .markX(30, ""))
                .at("/layout/shapes");
        assertThat(shapes.valueStream().map(line -> line.get("xref").asText() + " " + line.get("x0")))
                .containsExactly("x 30.0", "x2 1.5");
    }

    @Test
    void aLargeHeatMapHasEachValueInItsCellAndCanBeInterrupted() {
        int side = 300;
        Table grid = Table.create(
                IntColumn.create("x", IntStream.range(0, side * side).map(cell -> cell % side)),
                IntColumn.create("y", IntStream.range(0, side * side).map(cell -> cell / side)),
                IntColumn.create("cell", IntStream.range(0, side * side)));
        assertThat(json(Charts.heatMap(grid, "x", "y", "cell"))
                        .at("/data/0/z/123/45")
                        .asInt())
                .isEqualTo(123 * side + 45);
        assertThatThrownBy(() -> Charts.heatMap(grid, "cell", "y", "x"))
                .hasMessageContaining("at most 1,000,000 cells");
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Charts.heatMap(grid, "x", "y", "cell")).isInstanceOf(CancellationException.class);
    }
}
