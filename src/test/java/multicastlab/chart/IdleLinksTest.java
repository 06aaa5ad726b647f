package multicastlab.chart;

import static multicastlab.chart.ChartJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Forest;
import multicastlab.network.ForestBuilder;
import multicastlab.network.Network;
import multicastlab.study.Sweep;
import org.junit.jupiter.api.Test;

/** Idle links never pass for links in use. */
class IdleLinksTest {
    private static final Network LINE = Network.builder()
            .link("s", "a", 1)
            .link("a", "b", 2)
            .link("b", "c", 3)
            .link("c", "t", 4)
            .build();
    private static final Forest PRUNED = serving().build();
    private static final Forest KEEPING =
            serving().keep(List.of("s", "a", "b", "c")).build();

    private static ForestBuilder serving() {
        return Forest.builder(LINE, List.of("s", "t")).path(List.of("s", "a"));
    }

    @Test
    void theyAreDottedInTheColourOfTheirTree() {
        List<JsonNode> lines = json(Charts.trees(KEEPING))
                .get("data")
                .valueStream()
                .filter(trace -> trace.path("name").asText().equals("tree of s")
                        && trace.path("mode").asText().equals("lines"))
                .toList();
        assertThat(lines).extracting(trace -> trace.at("/line/dash").asText()).containsExactly("solid", "3px,3px");
        assertThat(lines)
                .extracting(trace ->
                        trace.get("x").valueStream().filter(JsonNode::isNumber).count() / 2)
                .containsExactly(1L, 2L);
        assertThat(lines.get(1).at("/line/color")).isEqualTo(lines.get(0).at("/line/color"));
    }

    @Test
    void hoveringSaysWhoKeepsThem() {
        List<String> texts = json(Charts.drawingOf(KEEPING).orElseThrow()).findValues("hovertext").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .toList();
        assertThat(texts)
                .filteredOn(text -> text.contains("idle"))
                .containsExactly("a–b: cost 2, kept idle by s", "b–c: cost 3, kept idle by s");
    }

    @Test
    void onlyTheStepsThatHaveThemListThemInTheLegend() {
        List<Forest> forests = List.of(PRUNED, KEEPING, PRUNED);
        JsonNode figure = json(Charts.slider("step", List.of(0, 1, 2), step -> Charts.trees(forests.get(step))));
        List<String> names = figure.get("data")
                .valueStream()
                .map(trace -> trace.path("name").asText())
                .toList();
        assertThat(names).containsOnlyOnce("idle link");
        assertThat(figure.at("/layout/sliders/0/steps"))
                .extracting(step ->
                        step.at("/args/0/visible/" + names.indexOf("idle link")).asBoolean())
                .containsExactly(false, true, false);
    }

    @Test
    void theRuleThatKeepsThemHasAColourOfItsOwn() {
        List<Strategy> rules = new ArrayList<>(List.of(Strategy.rentOrBuy(0.5), Strategy.rentOrBuy(0.5, 2)));
        rules.addAll(Strategy.paper());
        rules.addAll(List.of(Strategy.costAware(0.5), Strategy.nearestBusyTree()));
        List<String> colours = colours(rules);
        assertThat(colours.get(0)).isEqualTo(colours.get(1));
        assertThat(colours.subList(1, rules.size())).doesNotHaveDuplicates();
        assertThat(colours(rules.subList(1, 2))).containsExactly(colours.get(0));
    }

    private static List<String> colours(List<Strategy> rules) {
        Sweep<Strategy> ones = Sweep.over("rule", rules).measure("y", rule -> 1);
        return json(Charts.bars(ones.table(), "rule", "y", "rule"))
                .get("data")
                .valueStream()
                .map(trace -> trace.at("/marker/color").asText())
                .toList();
    }

    @Test
    void anAllocationRefusesThem() {
        AllocationProblem problem = AllocationProblem.of(LINE, List.of("s", "t"), List.of("a"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Allocation.of(problem, KEEPING))
                .withMessageContaining("The tree of s holds idle links: a–b");
        assertThat(Allocation.of(problem, serving().keep(List.of("s", "a")).build())
                        .cost())
                .isEqualTo(1);
    }
}
