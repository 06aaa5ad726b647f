package multicastlab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.Fixtures;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Position;
import multicastlab.network.ShortestPaths;
import multicastlab.network.io.Networks;
import org.jgrapht.GraphTests;
import org.junit.jupiter.api.Test;

class TransitStubTest {
    private final Topology paper = TransitStub.paper().generate(1);

    @Test
    void thePapersModelHasItsDomainsAndRepeats() {
        assertThat(paper.network().nodes()).hasSize(400);
        assertThat(paper.transitDomains()).hasSize(4);
        assertThat(paper.stubDomains()).hasSize(48);
        assertThat(paper.stubDomains().stream().map(List::size).distinct()).hasSizeGreaterThan(3);
        assertThat(paper.table().intColumn("size").sum()).isEqualTo(400);
        assertThat(paper.network())
                .isEqualTo(TransitStub.paper().generate(1).network())
                .isNotEqualTo(TransitStub.paper().generate(2).network());
    }

    @Test
    void eachStubHangsFromOneLinkAndCostsAreLengths() {
        Network network = paper.network();
        for (List<String> stub : paper.stubDomains()) {
            assertThat(network.links())
                    .filteredOn(link -> stub.contains(link.from()) != stub.contains(link.to()))
                    .singleElement()
                    .matches(link -> paper.isTransit(link.to()) && paper.isStubLink(link));
        }
        for (Link link : network.links()) {
            Position one = network.position(link.from()).orElseThrow();
            Position other = network.position(link.to()).orElseThrow();
            assertThat(link.cost()).isEqualTo(Math.rint(Math.hypot(one.x() - other.x(), one.y() - other.y())));
            assertThat(List.of(one.x(), one.y())).allMatch(at -> at >= 0 && at < Math.sqrt(80 * 400));
        }
    }

    @Test
    void everyShapeIsConnectedAndHasItsSize() {
        for (int shape = 0; shape < 81; shape++) {
            int[] n = {1 + shape % 3, 1 + shape / 3 % 3, 1 + shape / 9 % 3, 1 + shape / 27};
            Network network =
                    TransitStub.of(n[0], n[1], n[2], n[3]).generate(shape).network();
            assertThat(network.nodes()).hasSize(n[0] * n[1] * (1 + n[2] * n[3]));
            assertThat(GraphTests.isConnected(network.graph())).isTrue();
            assertThat(network.notices()).isEmpty();
        }
    }

    @Test
    void extraLinksAreAllNewAndChangeNothingElse() {
        Topology crossed = TransitStub.paper().withExtraLinks(20, 40).generate(1);
        List<Link> extra = crossed.network().links().stream()
                .filter(link -> !paper.network().links().contains(link))
                .toList();
        assertThat(crossed.network().linkCount()).isEqualTo(paper.network().linkCount() + 60);
        assertThat(extra)
                .hasSize(60)
                .filteredOn(link -> crossed.isTransit(link.to()))
                .hasSize(20);
        assertThat(extra)
                .noneMatch(link -> paper.stubDomains().stream()
                        .anyMatch(stub -> stub.contains(link.from()) && stub.contains(link.to())));
    }

    @Test
    void onlyStubLinksAreRescaled() {
        Network halved = paper.withStubCostsTimes(0.5).network();
        assertThat(paper.network().links())
                .allMatch(link -> halved.link(link.from(), link.to()).cost()
                        == (link.from().startsWith("T") ? 1 : 0.5) * link.cost());
    }

    @Test
    void itResemblesTheOriginalGeneratorOnTs600() {
        List<Network> real = IntStream.range(0, 10)
                .mapToObj(i -> Networks.read(Fixtures.shared("topologies/gt-itm/ts600-" + i + ".alt")))
                .toList();
        TransitStub model = TransitStub.of(3, 8, 3, 8).withProbabilities(1, 0.5, 0.5);
        List<Network> ours = IntStream.rangeClosed(1, 10)
                .mapToObj(seed -> model.generate(seed).network())
                .toList();
        assertThat(mean(ours, Network::linkCount)).isCloseTo(mean(real, Network::linkCount), withinPercentage(10));
        assertThat(mean(ours, TransitStubTest::hopDiameter))
                .isCloseTo(mean(real, TransitStubTest::hopDiameter), withinPercentage(10));
    }

    private static double mean(List<Network> networks, ToDoubleFunction<Network> measure) {
        return networks.stream().mapToDouble(measure).average().orElseThrow();
    }

    private static double hopDiameter(Network network) {
        Network hops = network.withCosts(link -> 1);
        int nodes = hops.nodes().size();
        return IntStream.range(0, nodes)
                .mapToObj(node -> ShortestPaths.from(hops.indexed(), Metric.COST, node))
                .flatMapToInt(paths -> IntStream.range(0, nodes).map(paths::hops))
                .max()
                .orElseThrow();
    }

    @Test
    void impossibleParametersAreRefused() {
        assertThatThrownBy(() -> TransitStub.of(1, 0, 1, 1)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> TransitStub.of(9999, 9999, 9999, 9999)).hasMessageContaining("limit is 1,000,000");
        assertThatThrownBy(() -> TransitStub.of(1, 1, 1, 9000).generate(1)).hasMessageContaining("links; the limit");
        assertThatThrownBy(() -> TransitStub.paper().withProbabilities(1, Double.NaN, 1))
                .hasMessageContaining("transit probability is NaN");
        assertThatThrownBy(() -> TransitStub.of(1, 1, 1, 5).withExtraLinks(0, 1))
                .hasMessageContaining("Give 0 to 0");
        assertThatThrownBy(
                        () -> TransitStub.paper().withProbabilities(1, 1, 1e-9).generate(1))
                .hasMessageContaining("Raise the link probability");
    }
}
