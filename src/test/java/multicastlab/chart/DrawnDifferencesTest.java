package multicastlab.chart;

import static multicastlab.chart.ChartJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Graft;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.io.Sites;
import multicastlab.study.AllocatorCheck;
import multicastlab.study.RuleCheck;
import multicastlab.study.RuleTrial;
import multicastlab.study.WhatIf;
import org.junit.jupiter.api.Test;

/** What differs in the data differs in the drawing. */
class DrawnDifferencesTest {
    @Test
    void costsThatRoundAlikeGetTheDecimalsThatPartThem() {
        assertThat(labelsOfLine(6.01, 6.03, 6, 7.26)).containsExactly("6.01", "6.03", "6", "7.3");
        assertThat(labelsOfLine(123.49, 123.51, 0.50001, 0.5)).containsExactly("123.49", "123.51", "0.50001", "0.5");
        assertThat(labelsOfLine(1e6, 1e6 + 0.001)).containsExactly("1000000", "1000000.001");
    }

    @Test
    void roundingErrorsAreNoDifference() {
        assertThat(labelsOfLine(0.1 + 0.2, 0.3, 6.04, 6.04)).containsExactly("0.3", "0.3", "6", "6");
    }

    @Test
    void eachPanelOfAnImpactShowsItsOwnCosts() {
        WhatIf before = WhatIf.of(line(5, 6.01), Sites.of(List.of("n0"), List.of("n2")));
        WhatIf after = WhatIf.of(line(9, 6.03), Sites.of(List.of("n0"), List.of("n2")));
        assertThat(linkLabels(Charts.impact(before.impactOf(after))))
                .containsExactly(List.of("5", "6.01"), List.of("9", "6.03"));
    }

    @Test
    void aRuleThatIsNoCopyIsShownWithWholeCostsThatDoNotTie() {
        Strategy towards = Strategy.of(
                "towards",
                arrival -> arrival.servers().stream()
                        .map(arrival::towards)
                        .min(Comparator.comparing(Graft::cost))
                        .orElseThrow());
        for (Strategy model : List.of(Strategy.nearestNode(), Strategy.nearestTree(), Strategy.nearestServer())) {
            RuleCheck check = RuleCheck.of(towards).sameAs(model);
            RuleTrial trial = check.counterexample().orElseThrow();
            Chart chart = Charts.drawingOf(check).orElseThrow();
            assertThat(linkLabels(chart).get(0)).doesNotHaveDuplicates().allMatch(label -> label.matches("\\d+"));
            String last = trial.events().get(trial.events().size() - 1);
            String found = String.join(" → ", trial.trees().pathTo(last));
            String expected = String.join(" → ", trial.expected().orElseThrow().pathTo(last));
            assertThat(found).isNotEqualTo(expected);
            assertThat(check.toString()).contains(last + " gets " + found, "gives it " + expected);
            assertThat(json(chart).toString()).contains("path differs", found, expected);
        }
    }

    @Test
    void aFailureOfDelayShowsTheDelays() {
        AllocatorCheck check =
                AllocatorCheck.of(Allocators.shortestPath()).forDelay().within(1);
        List<Link> links =
                check.counterexample().orElseThrow().problem().network().links();
        Chart chart = Charts.drawingOf(check).orElseThrow();
        assertThat(chart.toString()).contains("cost / delay");
        assertThat(linkLabels(chart).get(0))
                .isEqualTo(links.stream()
                        .map(link -> (int) link.cost() + " / " + (int) link.delay())
                        .toList());
    }

    @Test
    void aFailureUnderLimitsShowsTheLimits() {
        AllocatorCheck check = AllocatorCheck.of(problem -> Allocators.kmb()
                        .allocate(AllocationProblem.of(problem.network(), problem.servers(), problem.receivers())))
                .withConstraints();
        AllocationProblem problem = check.counterexample().orElseThrow().problem();
        String server = problem.servers().get(0);
        String receiver = problem.receivers().get(0);
        assertThat(Charts.drawingOf(check).orElseThrow().toString())
                .contains(
                        problem.hasCapacities()
                                ? "Capacity: " + problem.capacity(server) + " for " + server
                                : "Delay bound: " + (int) problem.delayBound(receiver) + " for " + receiver);
    }

    private static Network line(double... costs) {
        NetworkBuilder builder = Network.builder();
        for (int i = 0; i < costs.length; i++) {
            builder.link("n" + i, "n" + (i + 1), costs[i]);
        }
        return builder.build();
    }

    private static List<String> labelsOfLine(double... costs) {
        return linkLabels(Charts.network(line(costs))).get(0);
    }

    /** The labels of the links, panel by panel. */
    private static List<List<String>> linkLabels(Chart chart) {
        List<List<String>> panels = new ArrayList<>();
        for (JsonNode trace : json(chart).get("data")) {
            if (trace.at("/hovertext/0").asText().contains(": cost ")) {
                List<String> labels = new ArrayList<>();
                trace.get("text").forEach(label -> labels.add(label.asText()));
                panels.add(labels);
            }
        }
        return panels;
    }
}
