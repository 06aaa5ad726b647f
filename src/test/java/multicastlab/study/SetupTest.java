package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import multicastlab.Fixtures;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Link;
import multicastlab.simulation.Simulation;
import multicastlab.topology.TransitStub;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SetupTest {
    @Test
    void theStockSetUpIsThePapersWordsOnTheStockNetwork() {
        assertThat(Setup.stock().network(3))
                .isEqualTo(TransitStub.paper().generate(3).network());
        assertThat(Setup.stock().rules()).isEqualTo(Strategy.paper());
    }

    @Test
    void theServersAreNestedAndTheAudienceHasItsSize() {
        Sweep<Session> sessions = Setup.stock()
                .simulations(List.of(1), List.of(2, 16), List.of(5, 30))
                .map(Simulation::session);
        Session few = sessions.at(1, 2, 30);
        assertThat(sessions.at(1, 16, 5).servers())
                .hasSize(16)
                .startsWith(few.servers().toArray(String[]::new))
                .doesNotContainAnyElementsOf(few.receivers());
        assertThat(few.receivers().stream()
                        .mapToDouble(name -> few.joinRate(name) / (few.joinRate(name) + few.leaveRate(name)))
                        .sum())
                .isCloseTo(120, within(1e-9));
    }

    @Test
    void eachReadingChangesItsOwnPart() {
        Setup setup = Setup.stock().with(Reading.values());
        assertThat(setup.network(1).links()).extracting(Link::cost).containsOnly(1.0);
        assertThat(setup.simulation(1, 16, 5).session().servers())
                .allMatch(TransitStub.paper().generate(1)::isTransit);
        assertThat(setup.rules())
                .containsExactly(
                        Strategy.randomToFirstTree(),
                        Strategy.nearestServer(),
                        Strategy.nearestBusyTree(),
                        Strategy.nearestNodeOnAllPaths(),
                        Strategy.nearestNodeOnAllPaths().withAdjustment());
        assertThat(setup.without(Reading.values())).isEqualTo(Setup.stock());
    }

    @Test
    void aSecondKmbIsACheaperBaselineOnAMesh() {
        Setup mesh = Setup.named("flat with mean degree 6");
        double[] ratios = List.of(mesh, mesh.with(Reading.KMB_TWICE)).stream()
                .map(setup ->
                        setup.simulation(1, 4, 10).events(400).againstKmb(20).run(Strategy.nearestServer()))
                .mapToDouble(result -> result.kmbRatio().mean())
                .toArray();
        assertThat(ratios[1]).isGreaterThan(ratios[0]);
        assertThat(mesh.network(1).linkCount() / 200.0).isCloseTo(6, within(0.5));
    }

    @Test
    void whatCannotBeSetUpIsRefused() {
        Setup line = Setup.of("line", Fixtures.line());
        assertThatThrownBy(() -> line.simulation(1, 2, 50)).hasMessageContaining("between 0 and 50");
        assertThatThrownBy(() -> line.simulation(1, 2, Double.NaN)).hasMessageContaining("between 0 and 50");
        assertThatThrownBy(() -> line.with(Reading.SHORT_STUBS).network(1)).hasMessageContaining("has no stubs");
        assertThatThrownBy(() -> Setup.named("flat")).hasMessageContaining("set-up");
    }

    @Test
    void aReadingThatChangesNothingIsNamed() {
        Setup flat = Setup.named("flat with mean degree 6");
        for (Reading reading : List.of(Reading.SHORT_STUBS, Reading.TRANSIT_SERVERS)) {
            Setup asked = flat.with(reading);
            assertThat(asked.network(2)).isEqualTo(flat.network(2));
            assertThat(asked.simulation(2, 4, 5).session().servers())
                    .isEqualTo(flat.simulation(2, 4, 5).session().servers());
            assertThat(asked.toString()).endsWith(reading + " (cannot apply, as there are no stubs)");
            assertThat(asked.warnings()).singleElement().asString().contains("without(Reading." + reading.name() + ")");
            assertThat(Setup.of("line", Fixtures.line()).with(reading).warnings())
                    .hasSize(1);
        }
        Setup hops = Setup.stock().with(Reading.UNIT_COSTS);
        assertThat(hops.with(Reading.SHORT_STUBS).network(2)).isEqualTo(hops.network(2));
        assertThat(hops.with(Reading.SHORT_STUBS).warnings())
                .singleElement()
                .asString()
                .contains("every link costs 1");
        assertThat(Setup.family()).allMatch(setup -> setup.warnings().isEmpty());
    }

    @Test
    void theKindCountsBothSortsOfCrossLink() {
        assertThat(Setup.named("4×4×3×8 with 75+75 cross links, short stubs").kind())
                .isEqualTo("transit-stub (150 cross links)");
    }

    /** If this fails, the simulator or the family has changed: repeat the search, as docs/model.md says. */
    @Test
    void theRecoveredSetUpIsTheStoredSearchsBestAndStillMeasuresTheSame() {
        Table stored = Table.read().csv("data/figure-9-fit.csv");
        assertThat(stored.getString(0, "set-up")).isEqualTo(Setup.recovered().toString());
        assertThat(Setup.family().stream().map(Setup::toString))
                .doesNotHaveDuplicates()
                .containsAll(stored.stringColumn("set-up").asList());
        Table fresh = Setup.fit(List.of(Setup.recovered()), Sweep.range(103, 114));
        for (String column : List.of("random", "adjusted", "nearest tree", "nearest server", "distance")) {
            assertThat(fresh.numberColumn(column).getDouble(0))
                    .isEqualTo(stored.numberColumn(column).getDouble(0));
        }
    }
}
