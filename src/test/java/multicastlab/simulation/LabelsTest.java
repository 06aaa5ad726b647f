package multicastlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Sessions;
import multicastlab.dynamic.Strategy;
import org.junit.jupiter.api.Test;

/** Rows, captions and errors follow the options that were set. */
class LabelsTest {
    private static final Session MESH = Sessions.of("mesh-2x5.csv").withRates(0.3, 0.2);
    private static final Simulation SHORT = Simulation.of(MESH).events(40);
    private static final Strategy SERVER = Strategy.nearestServer();
    private static final Strategy TREE = Strategy.nearestTree();

    private static SimulationResult against(Allocator baseline) {
        return SHORT.againstKmb(10).baseline(baseline).run(SERVER);
    }

    private static List<String> ratioRows(SimulationResult result) {
        return result.table().stringColumn("measure").asList().stream()
                .filter(row -> row.startsWith("ratio"))
                .toList();
    }

    @Test
    void theRatioNamesItsBaseline() {
        Allocator own = problem -> Allocators.exact().allocate(problem);
        assertThat(ratioRows(against(Allocators.best()))).containsExactly("ratio to best");
        assertThat(ratioRows(against(own))).containsExactly("ratio to the baseline");
        assertThat(ratioRows(against(own.named("mine")))).containsExactly("ratio to mine");
        assertThatThrownBy(() -> SHORT.baseline(Allocators.best()).run(SERVER).kmbRatio())
                .hasMessageContainingAll("no ratio to best", "againstKmb()");
    }

    @Test
    void aMixtureNamesAllThatWentIntoIt() {
        SimulationResult best = against(Allocators.best());
        SimulationResult kmb = against(Allocators.kmb());
        assertThat(ratioRows(SimulationResult.meanOf(List.of(best, best)))).containsExactly("ratio to best");
        assertThat(ratioRows(SimulationResult.meanOf(List.of(best, kmb)))).containsExactly("ratio to best or KMB");
        assertThat(ratioRows(kmb.minus(best))).containsExactly("ratio to KMB or best");
        assertThat(SimulationResult.meanOf(List.of(kmb, SHORT.run(TREE), best)).name())
                .isEqualTo("nearest server or nearest tree");
    }

    @Test
    void aComparisonShowsTheRatiosThatWereAskedFor() {
        Comparison both = SHORT.baseline(Allocators.exact()).againstKmb().compare(SERVER, TREE);
        assertThat(both.table().doubleColumn("ratio to exact").asList())
                .containsExactly(
                        both.of(SERVER).kmbRatio().mean(),
                        both.of(TREE).kmbRatio().mean());
        assertThat(SHORT.compare(SERVER, TREE).table().columnNames()).noneMatch(name -> name.startsWith("ratio"));
    }

    @Test
    void aComparisonOfQuotientsSaysSo() {
        Comparison plain = SHORT.compare(SERVER, TREE);
        assertThat(plain.toString()).doesNotContain("divided");
        assertThat(plain.over(SERVER).over(TREE).toString()).contains("each divided by nearest tree,");
        assertThat(Comparison.meanOf(List.of(plain.over(SERVER), plain.over(SERVER)))
                        .toString())
                .contains("each divided by nearest server,");
    }
}
