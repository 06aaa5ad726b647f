package multicastlab.study;

import static multicastlab.study.Reading.ALL_TIED_PATHS;
import static multicastlab.study.Reading.BUSY_TREES_ONLY;
import static multicastlab.study.Reading.KMB_TWICE;
import static multicastlab.study.Reading.SHORT_RANDOM_GRAFT;
import static multicastlab.study.Reading.SHORT_STUBS;
import static multicastlab.study.Reading.TRANSIT_SERVERS;
import static multicastlab.study.Reading.UNIT_COSTS;

import java.util.List;
import java.util.stream.Stream;
import multicastlab.network.Text;
import multicastlab.topology.TransitStub;
import multicastlab.topology.Waxman;

/** Every combination of some 400-node networks with the readings that apply to them. */
final class SetupFamily {
    /** The first row of data/figure-9-fit.csv. A test keeps the two in step. */
    static final String BEST_FIT = "flat with mean degree 6, short random graft, busy trees only";

    private record Domains(int transit, int transitSize, int stubsPerNode, int stubSize) {}

    private record CrossLinks(int transitStub, int stubStub) {}

    private static final List<Domains> DOMAINS = List.of(
            new Domains(4, 4, 3, 8), new Domains(1, 10, 3, 13), new Domains(2, 8, 2, 12), new Domains(1, 16, 6, 4));
    private static final List<CrossLinks> CROSS_LINKS = List.of(
            new CrossLinks(0, 0),
            new CrossLinks(0, 75),
            new CrossLinks(0, 150),
            new CrossLinks(0, 300),
            new CrossLinks(0, 600),
            new CrossLinks(75, 75),
            new CrossLinks(150, 150));
    /** A sparser flat graph is hardly ever connected. */
    private static final List<Integer> FLAT_DEGREES = List.of(5, 6, 8, 10);

    private static final int NODES = 400;
    private static final int MOST_SERVERS = 16;
    /** So large that a link's chance does not depend on its length: GT-ITM's pure random graph. */
    private static final double WAXMAN_BETA = 1e9;

    private SetupFamily() {}

    static List<Setup> all() {
        Stream<Setup> setups = Stream.concat(
                DOMAINS.stream().flatMap(domains -> CROSS_LINKS.stream().flatMap(cross -> transitStub(domains, cross))),
                FLAT_DEGREES.stream().flatMap(SetupFamily::flat));
        for (Reading reading : List.of(KMB_TWICE, SHORT_RANDOM_GRAFT, BUSY_TREES_ONLY, ALL_TIED_PATHS)) {
            setups = setups.flatMap(setup -> Stream.of(setup, setup.with(reading)));
        }
        return setups.toList();
    }

    private static Stream<Setup> transitStub(Domains domains, CrossLinks cross) {
        TransitStub model = TransitStub.of(domains.transit, domains.transitSize, domains.stubsPerNode, domains.stubSize)
                .withExtraLinks(cross.transitStub, cross.stubStub);
        String name = Text.format(
                "%d×%d×%d×%d with %d+%d cross links",
                domains.transit,
                domains.transitSize,
                domains.stubsPerNode,
                domains.stubSize,
                cross.transitStub,
                cross.stubStub);
        String kind = "transit-stub (" + (cross.transitStub + cross.stubStub) + " cross links)";
        Setup plain = Setup.of(name, kind, model::generate);
        boolean hasRoom = domains.transit * domains.transitSize >= MOST_SERVERS;
        return Stream.of(plain, plain.with(UNIT_COSTS), plain.with(SHORT_STUBS))
                .flatMap(setup -> hasRoom ? Stream.of(setup, setup.with(TRANSIT_SERVERS)) : Stream.of(setup));
    }

    private static Stream<Setup> flat(int degree) {
        Waxman model = Waxman.of(NODES, degree / (NODES - 1.0), WAXMAN_BETA);
        Setup plain =
                Setup.of("flat with mean degree " + degree, "flat graphs (degree " + degree + ")", model::generate);
        return Stream.of(plain, plain.with(UNIT_COSTS));
    }
}
