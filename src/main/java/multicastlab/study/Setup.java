package multicastlab.study;

import static multicastlab.study.Reading.ALL_TIED_PATHS;
import static multicastlab.study.Reading.BUSY_TREES_ONLY;
import static multicastlab.study.Reading.KMB_TWICE;
import static multicastlab.study.Reading.SHORT_RANDOM_GRAFT;
import static multicastlab.study.Reading.SHORT_STUBS;
import static multicastlab.study.Reading.TRANSIT_SERVERS;
import static multicastlab.study.Reading.UNIT_COSTS;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.simulation.Simulation;
import multicastlab.topology.Draw;
import multicastlab.topology.Topology;
import multicastlab.topology.TransitStub;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The experiment of §7 on one kind of network, under some readings of what the paper leaves open. A seed draws the
 * network, the servers' sites and the events. Every other node is a receiver, which by default stays for one unit of
 * time on average. Immutable; two set-ups are equal if their names are.
 */
public final class Setup {
    private static final double SHORT_STUB_FACTOR = 0.2;

    /** A drawn network, and the nodes on which a server may stand. */
    private record Ground(Network network, Draw sites) {}

    private interface Generator {
        Ground draw(long seed, List<Reading> readings);
    }

    /** Where the networks come from. */
    private record Source(String name, String kind, Generator generator, Supplier<Boolean> hasStubs) {}

    private final Source source;
    private final List<Reading> readings;
    private final double leaveRate;

    private Setup(Source source, Stream<Reading> readings, double leaveRate) {
        this.leaveRate = leaveRate;
        this.source = source;
        this.readings = readings.distinct().sorted().toList();
    }

    /** Random networks, as in {@code Setup.of("stock", TransitStub.paper()::generate)}. */
    public static Setup of(String name, LongFunction<Topology> networks) {
        return of(name, name, networks);
    }

    static Setup of(String name, String kind, LongFunction<Topology> networks) {
        Generator generator = (seed, readings) -> {
            Topology drawn = networks.apply(seed);
            Network network =
                    (readings.contains(SHORT_STUBS) ? drawn.withStubCostsTimes(SHORT_STUB_FACTOR) : drawn).network();
            List<String> barred = readings.contains(TRANSIT_SERVERS)
                    ? drawn.stubDomains().stream().flatMap(List::stream).toList()
                    : List.of();
            return new Ground(network, Draw.anywhere(network).without(barred));
        };
        Supplier<Boolean> hasStubs =
                Suppliers.memoize(() -> !networks.apply(1).stubDomains().isEmpty());
        return new Setup(new Source(name, kind, generator, hasStubs), Stream.of(), 1);
    }

    /** One network, such as a real map, on which a seed draws only the sites and the events. */
    public static Setup of(String name, Network network) {
        Generator generator = (seed, readings) -> {
            if (readings.contains(SHORT_STUBS) || readings.contains(TRANSIT_SERVERS)) {
                throw new IllegalArgumentException(
                        name + " has no stubs or transit nodes. Drop the readings that need them.");
            }
            return new Ground(network, Draw.anywhere(network));
        };
        return new Setup(new Source(name, name, generator, () -> false), Stream.of(), 1);
    }

    /** The generator's stock network, which is nearly a tree, with the rules as the paper words them. */
    public static Setup stock() {
        return of("stock", "transit-stub (stock)", TransitStub.paper()::generate);
    }

    /** The member of the {@link #family()} that is nearest to Figure 9's four numbers. */
    public static Setup recovered() {
        return named(SetupFamily.BEST_FIT);
    }

    /** The set-ups of 400 nodes among which we searched for the paper's. */
    public static List<Setup> family() {
        return SetupFamily.all();
    }

    /** The member of the {@link #family()} that has this name. */
    public static Setup named(String name) {
        List<Setup> family = family();
        List<String> names = family.stream().map(Setup::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(Names.unknown("set-up", name, names));
        }
        return family.get(names.indexOf(name));
    }

    /** Measures Figure 9's four numbers for each set-up on these seeds, and ranks them by distance from the paper's. */
    public static Table fit(List<Setup> setups, List<Integer> seeds) {
        return SetupFit.rank(setups, seeds);
    }

    /** The same, with more readings. */
    public Setup with(Reading... more) {
        return new Setup(source, Stream.concat(readings.stream(), Stream.of(more)), leaveRate);
    }

    /** The same, with our default in place of some readings. */
    public Setup without(Reading... dropped) {
        return new Setup(
                source, readings.stream().filter(reading -> !List.of(dropped).contains(reading)), leaveRate);
    }

    /** The same with another μ, so that a member stays for 1/μ on average. As many are present as before. */
    public Setup withLeaveRate(double rate) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException(
                    "The leave rate is " + Text.number(rate) + ". Give a finite one above 0.");
        }
        return new Setup(source, readings.stream(), rate);
    }

    /** The readings that are not our default. */
    public List<Reading> readings() {
        return readings;
    }

    /** For each reading that cannot apply, why not and how to drop it. The set-up's name says so too. */
    public List<String> warnings() {
        return readings.stream()
                .flatMap(reading -> obstacle(reading).stream()
                        .map(why -> Text.format(
                                "The reading \"%s\" cannot apply to %s, as %s. Drop it with without(Reading.%s).",
                                reading, source.name, why, reading.name())))
                .toList();
    }

    private Optional<String> obstacle(Reading reading) {
        if ((reading == SHORT_STUBS || reading == TRANSIT_SERVERS) && !source.hasStubs.get()) {
            return Optional.of("there are no stubs");
        }
        return reading == SHORT_STUBS && readings.contains(UNIT_COSTS)
                ? Optional.of("every link costs 1")
                : Optional.empty();
    }

    /** The kind of network in a few words and without the readings, such as "transit-stub (300 cross links)". */
    public String kind() {
        return source.kind;
    }

    /** The paper's five rules as this set-up reads them, in the paper's order. */
    public List<Strategy> rules() {
        return Strategy.paper().stream().map(this::rule).toList();
    }

    /** One of the paper's rules as this set-up reads it. Any other rule stays as it is. */
    public Strategy rule(Strategy worded) {
        Strategy node = readings.contains(ALL_TIED_PATHS) ? Strategy.nearestNodeOnAllPaths() : Strategy.nearestNode();
        return Map.of(
                        Strategy.random(),
                        readings.contains(SHORT_RANDOM_GRAFT) ? Strategy.randomToFirstTree() : worded,
                        Strategy.nearestTree(),
                        readings.contains(BUSY_TREES_ONLY) ? Strategy.nearestBusyTree() : worded,
                        Strategy.nearestNode(),
                        node,
                        Strategy.nearestNode().withAdjustment(),
                        node.withAdjustment())
                .getOrDefault(worded, worded);
    }

    /** The network of a seed, with this set-up's costs. */
    public Network network(long seed) {
        return ground(seed).network;
    }

    /** A simulation with so many servers, in which so many percent of the nodes are present on average. */
    public Simulation simulation(long seed, int servers, double percent) {
        return simulation(ground(seed), seed, servers, servers, percent);
    }

    /**
     * A sweep of simulations over "seed", "servers" and "percent". For one seed, more servers add to the fewer, and no
     * receiver stands on any of their sites, so all numbers of servers face the same events.
     */
    public Sweep<Simulation> simulations(List<Integer> seeds, List<Integer> servers, List<? extends Number> percents) {
        record Case(Ground ground, int seed, int servers) {}
        return Sweep.over("seed", seeds)
                .map(seed -> Map.entry(seed, ground(seed)))
                .by("servers", servers, (drawn, count) -> new Case(drawn.getValue(), drawn.getKey(), count))
                .by(
                        "percent",
                        percents,
                        (each, percent) -> simulation(
                                each.ground, each.seed, each.servers, Collections.max(servers), percent.doubleValue()));
    }

    private Ground ground(long seed) {
        Ground drawn = source.generator.draw(seed, readings);
        return readings.contains(UNIT_COSTS) ? new Ground(drawn.network.withCosts(link -> 1), drawn.sites) : drawn;
    }

    private Simulation simulation(Ground ground, long seed, int servers, int reserved, double percent) {
        List<String> sites = ground.sites.servers(reserved, seed);
        List<String> receivers = Draw.anywhere(ground.network).without(sites).nodes();
        double members = percent / 100 * ground.network.nodes().size();
        if (!(servers > 0 && members > 0 && members < receivers.size())) {
            throw new IllegalArgumentException(Text.format(
                    "There cannot be %s and %s%% present. Give at least one server, and a percentage between 0 and %s.",
                    Text.count(servers, "server"),
                    Text.number(percent),
                    Text.number(
                            100.0 * receivers.size() / ground.network.nodes().size())));
        }
        Session session = Session.of(ground.network, sites.subList(0, servers), receivers)
                .withRates(leaveRate * members / (receivers.size() - members), leaveRate);
        Allocator baseline =
                readings.contains(KMB_TWICE) ? ((Allocator) Setup::kmbTwice).named("KMB twice") : Allocators.kmb();
        return Simulation.of(session).seed(seed).baseline(baseline);
    }

    private static Allocation kmbTwice(AllocationProblem problem) {
        Allocation once = Allocators.kmb().allocate(problem);
        List<String> nodes = problem.receivers().stream()
                .flatMap(receiver -> once.pathTo(receiver).stream())
                .distinct()
                .toList();
        Allocation twice = Allocators.kmb().allocate(AllocationProblem.of(problem.network(), problem.servers(), nodes));
        return Allocation.of(
                problem, problem.receivers().stream().map(twice::pathTo).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Setup setup && name().equals(setup.name());
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    @Override
    public String toString() {
        return name(reading -> reading
                + obstacle(reading)
                        .map(why -> " (cannot apply, as " + why + ")")
                        .orElse(""));
    }

    private String name() {
        return name(Reading::toString);
    }

    private String name(Function<Reading, String> words) {
        return source.name
                + readings.stream().map(reading -> ", " + words.apply(reading)).collect(Collectors.joining())
                + (leaveRate == 1 ? "" : ", μ = " + leaveRate);
    }
}
