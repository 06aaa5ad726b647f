package multicastlab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import multicastlab.Fixtures;
import org.junit.jupiter.api.Test;

class DrawTest {
    private final Topology topology = TransitStub.paper().generate(1);
    private final Draw anywhere = Draw.anywhere(topology.network());

    @Test
    void aLargerDrawBeginsWithTheSmallerOne() {
        for (Draw draw : List.of(anywhere, Draw.inStubs(topology, 24, 1))) {
            assertThat(draw.servers(16, 5).subList(0, 4)).isEqualTo(draw.servers(4, 5));
            assertThat(draw.receivers(50, 5).subList(0, 4))
                    .isEqualTo(draw.receivers(4, 5))
                    .isNotEqualTo(draw.servers(4, 5))
                    .isNotEqualTo(draw.receivers(4, 6));
        }
    }

    @Test
    void localDrawsKeepToTheirDomainsWithOneServerInEach() {
        Draw local = Draw.inStubs(topology, 10, 3);
        List<List<String>> domains = topology.stubDomains().stream()
                .filter(stub -> !Collections.disjoint(stub, local.nodes()))
                .toList();
        List<String> servers = local.servers(10, 1);
        assertThat(domains).hasSize(10).noneMatch(stub -> Collections.disjoint(stub, servers));
        assertThat(local.without(servers).receivers(30, 1))
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(servers)
                .isSubsetOf(local.nodes());
        assertThatThrownBy(() -> local.servers(11, 1)).hasMessage("Cannot draw 11 servers. Give 0 to 10.");
    }

    @Test
    void audiencesAreUniform() {
        assertThat(Draw.anywhere(Fixtures.line()).audiences(4000, 2, 1).stream()
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(node -> node, Collectors.counting()))
                        .values())
                .hasSize(4)
                .allMatch(count -> Math.abs(count - 2000) < 130);
    }

    @Test
    void edgeValuesAreNamed() {
        Draw draw = Draw.anywhere(Fixtures.line());
        assertThatThrownBy(() -> draw.without(List.of("S1"))).hasMessageContaining("closest names are: s1");
        assertThatThrownBy(() -> draw.audiences(Integer.MAX_VALUE, 2, 1)).hasMessageContaining("the limit is");
        assertThatThrownBy(() -> Draw.inStubs(Waxman.of(5, 1, 1).generate(1), 1, 1))
                .hasMessageContaining("no stub domains");
        assertThatThrownBy(() -> topology.withStubCostsTimes(-1)).hasMessageContaining("factor is -1");
    }
}
