package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import multicastlab.CostKind;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.io.Sites;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ServerCurveTest {
    private static final Network STAR = Network.builder()
            .link("s", "a", 10)
            .link("s", "b", 6)
            .link("s", "c", 2)
            .build();
    private static final WhatIf CENTRAL = WhatIf.of(STAR, Sites.of(List.of("s"), List.of("a", "b", "c")));

    @Test
    void aServerPaysWhereItsLinkCostsMore() {
        ServerCurve curve = CENTRAL.serverCurve(5);
        // Servers at a and b, and c served from b, cost 10 + 8. One more at c costs 5 and saves 8.
        assertThat(curve.servers()).containsExactly("a", "b", "c");
        assertThat(curve.table().doubleColumn("total cost").asDoubleArray()).containsExactly(23, 18, 15, 20);
        assertThat(curve.best().plan().cost()).isZero();
        assertThat(curve)
                .hasToString(
                        "3 servers give the lowest total found, 15, against 23 with today's. Open a, b, c. Close s.");
    }

    @Test
    void aTieKeepsTodaysServers() {
        assertThat(CENTRAL.serverCurve(100)).hasToString("1 server gives the lowest total found, 118, as today.");
    }

    @Test
    void onlyPricedSitesAreCandidatesAndAServerWithoutAPriceIsPaidFor() {
        Table table = Table.create(
                StringColumn.create("node", "s", "a", "b", "c"),
                StringColumn.create("role", "server", "receiver", "receiver", "receiver"),
                DoubleColumn.create("price", Double.NaN, 11, 5, Double.NaN));
        ServerCurve curve = WhatIf.of(STAR, Sites.from(table, STAR)).serverCurve();
        assertThat(curve.servers()).containsExactly("b", "s");
        assertThat(curve.total()).isEqualTo(17);
        assertThatIllegalArgumentException().isThrownBy(CENTRAL::serverCurve).withMessageContaining("price column");
        assertThatIllegalArgumentException().isThrownBy(() -> CENTRAL.serverCurve(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> CENTRAL.serverCurve(Double.POSITIVE_INFINITY));
    }

    @Test
    void newServersAreAsLargeAsTodaysAndServingEveryoneComesFirst() {
        ServerCurve curve = CENTRAL.withCapacity(1).serverCurve(100);
        assertThat(curve.table().intColumn("unserved").asList()).startsWith(2, 1, 0);
        assertThat(curve.servers()).containsExactly("a", "b", "c");
        assertThat(curve.toString()).contains("serves 2 more receivers", "A new server takes 1 receiver");
    }

    @Test
    void theChoiceIsTheBestOfAllSetsOfSevenSitesAndNoSingleChangeImprovesItAmongMore() {
        for (int seed = 0; seed < 20; seed++) {
            int nodes = seed < 10 ? 7 : 9;
            Random random = new Random(seed);
            DoubleSupplier costs = CostKind.of(seed).draws(random);
            NetworkBuilder builder = Network.builder();
            for (int node = 1; node < nodes; node++) {
                builder.link("n" + node, "n" + random.nextInt(node), costs.getAsDouble());
            }
            Network tree = builder.build();
            List<String> receivers =
                    IntStream.range(2, nodes).mapToObj(n -> "n" + n).toList();
            double price = costs.getAsDouble();
            ServerCurve curve =
                    WhatIf.of(tree, Sites.of(List.of("n0", "n1"), receivers)).serverCurve(price);
            Set<String> chosen = Set.copyOf(curve.servers());
            for (Set<String> set : Sets.powerSet(Set.copyOf(tree.nodes()))) {
                if (set.isEmpty()) {
                    continue;
                }
                double total = price * set.size()
                        + Allocators.exact()
                                .allocate(AllocationProblem.of(tree, List.copyOf(set), receivers))
                                .cost();
                if (set.equals(chosen)) {
                    assertThat(curve.total()).as("seed %d", seed).isCloseTo(total, within(1e-9 * total));
                } else if (nodes == 7
                        || (Sets.difference(set, chosen).size() <= 1
                                && Sets.difference(chosen, set).size() <= 1)) {
                    assertThat(curve.total()).as("seed %d", seed).isLessThanOrEqualTo(total * (1 + 1e-9));
                }
            }
        }
    }
}
