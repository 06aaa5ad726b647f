package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import multicastlab.Fixtures;
import multicastlab.allocation.AllocationProblem;
import multicastlab.dynamic.Session;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.Unit;
import multicastlab.network.io.Networks;
import multicastlab.network.io.Sites;
import multicastlab.network.io.internal.python.PythonPackages;
import multicastlab.simulation.Trace;
import multicastlab.topology.RealMaps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unit that the files state is converted, warned of or refused, and never dropped. */
class UnitsInAnswersTest {
    @TempDir
    Path folder;

    private Network network(String costTitle) throws IOException {
        return Networks.read(Files.writeString(folder.resolve("links.csv"), "from,to," + costTitle + "\ns,r,300\n"));
    }

    private Sites sites(Network network, String titles, String server, String receiver) throws IOException {
        String text = "node,role," + titles + "\ns,server," + server + "\nr,receiver," + receiver + "\n";
        return Sites.read(Files.writeString(folder.resolve("sites.csv"), text), network);
    }

    @ParameterizedTest
    @CsvSource({
        "cost (EUR/month),price (EUR/year),120,10",
        "cost (€ per month),price_eur_per_year,120,10",
        "Monthly cost (€),Annual price (EUR),120,10",
        "cost per month,price per year,120,10",
        "cost/month,price/year,120,10",
        "cost (GBP/month),price (£ p.a.),120,10",
        "cost (USD/month),price per year ($),120,10",
        "cost (EUR/month),price,€120/year,10",
        "cost (EUR/month),price,120 EUR/yr,10",
        "cost (EUR/h),price (euro per day),48,2",
        "cost (EUR),price (€),7,7",
        "cost (EUR),price (kEUR),7,7000",
        "cost (EUR/month),price (kEUR/year),12,1000",
        "cost (EUR/month),price (k€/year),12,1000",
        "cost (EUR/month),price (thousand EUR/year),12,1000",
        "cost (EUR/month),Annual price (millions of euros),12,1000000",
        "cost (EUR/month),price,12 kEUR/year,1000",
        "cost (kEUR/month),price (EUR/month),500,0.5",
        "cost (USD/month),price (dollars/year),12,1",
        "cost (EUR/month),price,7,7"
    })
    void aPriceIsBroughtToTheUnitOfTheLinks(String links, String title, String cell, double price) throws IOException {
        Sites sites = sites(network(links), title, cell, "");
        assertThat(sites.prices()).containsEntry("s", price);
        assertThat(sites.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cost (EUR/month),price (USD/month),false",
        "km,price (EUR/year),false",
        "km,price per year,false",
        "cost (EUR),price (EUR/year),true",
        "cost (EUR/month),price (EUR),true",
        "cost,price (EUR),true",
        "cost (EUR/month),price (kUSD/year),false",
        "cost (EUR/month),price (dollars/year),false",
        "cost per month,price (kEUR/year),false",
        "cost (kEUR/month),price per year,false",
        "cost (EUR),rack price,false"
    })
    void aPriceThatMayNotFitWarns(String links, String title, boolean used) throws IOException {
        Sites sites = sites(network(links), title, "120", "");
        assertThat(sites.warnings()).hasSize(1);
        assertThat(sites.prices().containsKey("s")).isEqualTo(used);
    }

    @ParameterizedTest
    @CsvSource({
        "price (cents/month),12,''",
        "price (SEK per year),12,''",
        "price (credits) per year,12,''",
        "price (1000 EUR/year),12,''",
        "price (EUR/Mbit/month),12,''",
        "price (thousands),€12,''",
        "join rate (thousands/h),'',12",
        "leave rate (1000 per hour),'',12",
        "max delay (ms) (x100),'',12",
        "capacity (thousands),12,''",
        "viewers (k),'',12",
        "viewers (M),'',12",
        "viewers (1000 users),'',12"
    })
    void aUnitThatIsPartlyKnownWarns(String title, String server, String receiver) throws IOException {
        assertThat(sites(network("cost (EUR/month)"), title, server, receiver).warnings())
                .anyMatch(warning -> warning.contains(title));
    }

    @Test
    void aMapKeepsItsWholeUnitOrWarns() throws IOException {
        Network scaled = network("cost (kEUR/month)");
        assertThat(scaled.unit(Metric.COST).orElseThrow()).hasToString("kEUR/month");
        assertThat(scaled.warnings()).isEmpty();
        Network cents = network("cost (cents/month)");
        assertThat(cents.unit(Metric.COST)).isEmpty();
        assertThat(cents.warnings()).singleElement().asString().contains("cents/month");
        assertThat(Unit.inTitle("cost_sek_per_month")).isEmpty();
        assertThat(Unit.inTitle("cost in thousand EUR")).contains(Unit.of("k€"));
        Path rowOfUnits = Files.writeString(folder.resolve("row.csv"), "from,to,cost,delay\n,,cents,ms\ns,r,3,4\n");
        assertThat(Networks.read(rowOfUnits).warnings())
                .singleElement()
                .asString()
                .contains("cents");
    }

    @Test
    void pricesFollowACaseToANetworkInAnotherUnit() throws IOException {
        Network monthly = network("cost (EUR/month)");
        WhatIf today = WhatIf.of(monthly, sites(monthly, "price", "10", ""));
        assertThat(today.withNetwork(network("cost (€/year)")).sites().prices()).containsEntry("s", 120.0);
        WhatIf lengths = today.withNetwork(network("km"));
        assertThat(lengths.sites().prices()).isEmpty();
        assertThat(lengths.warnings()).singleElement().asString().contains("cannot be added");
    }

    @Test
    void aSignIsItsCurrency() {
        assertThat(Unit.of("€"))
                .isEqualTo(Unit.of("EUR"))
                .hasSameHashCodeAs(Unit.of("EUR"))
                .isNotEqualTo(Unit.of("£"));
        assertThat(Unit.of("$ per month")).isEqualTo(Unit.of("USD/month")).isNotEqualTo(Unit.of("USD"));
        assertThat(Unit.of(Unit.of("€ per year").toString())).isEqualTo(Unit.of("EUR/yr"));
    }

    @Test
    void aSuffixAfterAnAmountIsNotDropped() throws IOException {
        assertThat(sites(network("cost"), "price", "$5k", "").prices()).isEmpty();
    }

    @Test
    void aBoundInTimeMeetsLengthsAtTheSpeedOfLightInFibre() throws IOException {
        Network km = network("km");
        Sites sites = sites(km, "max delay (ms)", "", "2");
        assertThat(sites.delayBounds()).containsEntry("r", 400.0);
        List<String> warnings = sites.warnings();
        assertThat(warnings).singleElement().asString().contains("200 km per ms");
        WhatIf bare = WhatIf.of(km, sites(km, "max delay", "", "2"));
        assertThat(bare.plan().served()).isEmpty();
        assertThat(bare.warnings()).isEmpty();
        assertThat(bare.withDelayBound(1.5, "ms").plan().served()).containsExactly("r");
        assertThat(bare.withDelayBound(1.4, "ms").plan().served()).isEmpty();
        assertThat(bare.withDelayBound(2, "ms").withCapacity(1).plan().warnings())
                .isEqualTo(warnings);
        Session session = Session.of(km, List.of("s"), List.of("r")).withDelayBound(2, "ms");
        assertThat(session.withRates(2, 2).warnings()).isEqualTo(warnings);
        assertThat(session.withoutLimits().warnings()).isEmpty();
        assertThat(session.withNetwork(km.withUnit(Metric.DELAY, "ms")).delayBound("r"))
                .isEqualTo(2);
        assertThat(AllocationProblem.of(km, List.of("s"), List.of("r"))
                        .withDelayBound(2, "ms")
                        .withCapacity(1)
                        .warnings())
                .isEqualTo(warnings);
        assertThat(network("miles").delayOf(0.001, Unit.of("s"))).isCloseTo(124.274, within(0.001));
    }

    @Test
    void aCapacityInViewersIsNotTakenForReceivers() throws IOException {
        Network network = network("cost");
        assertThatThrownBy(() -> sites(network, "capacity (viewers),viewers", "500,", ",900"))
                .hasMessageContainingAll("capacity (viewers)", "counts receivers");
        assertThat(sites(network, "capacity (viewers)", "500", "").warnings()).hasSize(1);
        assertThat(sites(network, "capacity (streams)", "500", "").warnings()).hasSize(1);
        assertThat(sites(network, "capacity (receivers),viewers", "5,", ",900").warnings())
                .isEmpty();
    }

    @Test
    void defaultRatesCountPerHourWhateverTheSitesState() throws IOException {
        Network network = network("cost");
        Session session = WhatIf.of(network, sites(network, "joins per day,leaves per day", ",", "3,"))
                .session(9, 0.5);
        assertThat(List.of(session.joinRate("r"), session.leaveRate("r"))).containsExactly(3.0, 12.0);
    }

    private static Path shared(String name) {
        return Fixtures.shared("inputs/units").resolve(name);
    }

    private static WhatIf yorkshire() {
        Network network = Networks.read(shared("links.csv"));
        return WhatIf.of(network, Sites.read(shared("sites-other-periods.csv"), network));
    }

    @Test
    void twentyMillisecondsReachAcrossGermany() {
        assumeTrue(PythonPackages.find("MULTICAST_LAB_TOPOHUB", "topohub/data").isPresent());
        Network map = RealMaps.open("germany50");
        WhatIf today = WhatIf.of(map, Sites.read(shared("germany50-sites.csv"), map));
        assertThat(today.plan().served()).hasSize(4);
        assertThat(today.sites().delayBounds().values()).containsOnly(4000.0);
        assertThat(today.warnings()).singleElement().asString().contains("fibre");
    }

    @Test
    void sitesInOtherPeriodsAreConverted() {
        WhatIf today = yorkshire();
        assertThat(today.sites().prices().values()).containsOnly(10.0);
        assertThat(today.serverCurve().total()).isEqualTo(85);
        assertThat(today.serverCurve().servers()).containsExactly("Leeds", "Luton");
        assertThat(today.session(0.1, 0.1).joinRate("Hull")).isEqualTo(2.4);
        assertThat(today.warnings()).isEmpty();
    }

    @Test
    void aRepairedLogShowsInTheSavedSummary() throws IOException {
        WhatIf today = yorkshire();
        Summary summary = today.summary(today.session(Trace.read(shared("log-repaired.csv"))));
        assertThat(Files.readString(summary.save(folder.resolve("summary.html"))))
                .contains("Took news, sport", "3 receivers never appear in the log: Grimsby, Whitby, Norwich");
    }
}
