package multicastlab.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.ServerPlacement;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.io.Sites;
import multicastlab.study.Impact;
import multicastlab.study.Ranking;
import multicastlab.study.WhatIf;
import multicastlab.topology.Draw;
import multicastlab.topology.TransitStub;

/**
 * A call on a transit-stub network with a tenth of its nodes as receivers, measured in a JVM of its own with a heap of
 * 1 GB. It uses only what the first release had, so that it also runs on that jar.
 */
enum Workload {
    BEST_WITH_CAPACITIES(
            nodes -> allocation(Allocators.best(), problem(nodes, 16).withCapacity(capacity(nodes, 16)))),
    PLAN_WITH_CAPACITIES(nodes -> plan(whatIf(nodes, 4).withCapacity(capacity(nodes, 4)))),
    PLAN_WITH_MANY_SERVERS(nodes -> plan(whatIf(nodes, nodes / 100))),
    PLAN_WITH_LOOSE_BOUND(nodes -> plan(whatIf(nodes, 4, nodes / 2).withDelayBound(1e9))),
    THIRTY_NEW_SERVERS(nodes -> {
        WhatIf today = whatIf(nodes, 4);
        return ranking(() -> today.newServers(today.sites().receivers().subList(0, 30)));
    }),
    NEW_SERVERS(nodes -> ranking(whatIf(nodes, 4)::newServers)),
    PRICE_RISES(nodes -> {
        WhatIf today = whatIf(nodes, 4);
        return ranking(() -> today.priceRises(2));
    }),
    FAILURES(nodes -> ranking(whatIf(nodes, 4)::failures)),
    FAILURES_WITH_CAPACITIES(nodes -> ranking(whatIf(nodes, 4).withCapacity(capacity(nodes, 4))::failures)),
    PLACEMENT(nodes -> {
        AllocationProblem problem = problem(nodes, 1);
        return () -> ServerPlacement.of(problem.network(), List.of(problem.receivers()))
                .choose(3)
                .mean();
    }),
    GREEDY_ON_A_CHAIN(nodes -> allocation(Allocators.greedyCost(), chain(nodes))),
    GREEDY_WITH_LOOSE_BOUND(
            nodes -> allocation(Allocators.greedyCost(), problem(nodes, 4).withDelayBound(1e9)));

    /**
     * What one call took.
     *
     * @param megabytes what its answer keeps in memory
     * @param costs of its plan, and of the plans after a ranking's changes
     */
    record Measure(double seconds, double megabytes, Map<String, Double> costs) {}

    private static final Map<Integer, TransitStub> SHAPES = Map.of(
            400, TransitStub.of(2, 2, 9, 11),
            4_000, TransitStub.of(4, 10, 9, 11),
            10_000, TransitStub.of(5, 20, 9, 11),
            40_000, TransitStub.of(20, 20, 9, 11),
            100_000, TransitStub.of(50, 20, 9, 11));

    @SuppressWarnings("ImmutableEnumChecker") // These lambdas hold no state.
    private final IntFunction<Supplier<Object>> prepare;

    Workload(IntFunction<Supplier<Object>> prepare) {
        this.prepare = prepare;
    }

    private static Network network(int nodes) {
        return Objects.requireNonNull(SHAPES.get(nodes)).generate(1).network();
    }

    private static AllocationProblem problem(int nodes, int servers) {
        WhatIf sites = whatIf(nodes, servers);
        return AllocationProblem.of(
                sites.network(), sites.sites().servers(), sites.sites().receivers());
    }

    private static AllocationProblem chain(int nodes) {
        NetworkBuilder chain = Network.builder();
        for (int node = 1; node < nodes; node++) {
            chain.link("n" + (node - 1), "n" + node, 1);
        }
        Network network = chain.build();
        return AllocationProblem.of(
                network, List.of("n0"), Draw.anywhere(network).receivers(nodes / 10, 1));
    }

    private static WhatIf whatIf(int nodes, int servers) {
        return whatIf(nodes, servers, nodes / 10);
    }

    private static WhatIf whatIf(int nodes, int servers, int receivers) {
        Network network = network(nodes);
        Draw draw = Draw.anywhere(network);
        return WhatIf.of(network, Sites.of(draw.servers(servers, 1), draw.receivers(receivers, 1)));
    }

    /** Room for a fifth more than the audience. */
    private static int capacity(int nodes, int servers) {
        return (int) Math.ceil(1.2 * nodes / 10 / servers);
    }

    private static Supplier<Object> allocation(Allocator allocator, AllocationProblem problem) {
        return () -> allocator.allocate(problem).cost();
    }

    private static Supplier<Object> plan(WhatIf today) {
        return () -> today.plan().cost();
    }

    private static Supplier<Object> ranking(Supplier<Ranking> rank) {
        return rank::get;
    }

    /** Measures in a new JVM, with the classes of another jar if one is given. */
    Measure measure(int nodes, boolean withCosts, Optional<String> jar) throws IOException, InterruptedException {
        String classPath =
                jar.map(path -> path + File.pathSeparator).orElse("") + System.getProperty("java.class.path");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-Xmx1g", "-cp", classPath, Workload.class.getName(), name(), "" + nodes, "" + withCosts)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            byte[] answer = process.getInputStream().readAllBytes();
            Agreement.require(process.waitFor() == 0, this + " fails on " + nodes + " nodes");
            return new ObjectMapper().readValue(answer, Measure.class);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Takes a workload's name, the number of nodes, and whether to report a ranking's costs. */
    public static void main(String[] arguments) throws IOException {
        Workload workload = valueOf(arguments[0]);
        for (int warmUp = 0; warmUp < 2; warmUp++) {
            workload.prepare.apply(400).get();
        }
        Supplier<Object> call = workload.prepare.apply(Integer.parseInt(arguments[1]));
        double before = megabytesInUse();
        Timed<Object> run = Timed.once(call);
        double kept = Math.max(0, megabytesInUse() - before);
        Reference.reachabilityFence(call);
        Map<String, Double> costs = run.value() instanceof Ranking ranking
                ? costsOf(ranking, Boolean.parseBoolean(arguments[2]))
                : Map.of("plan", (Double) run.value());
        new ObjectMapper().writeValue(System.out, new Measure(run.seconds(), kept, costs));
    }

    /** By change and number of receivers served, so that only like is compared with like. */
    private static Map<String, Double> costsOf(Ranking ranking, boolean ofChanges) {
        Map<String, Double> costs =
                new HashMap<>(Map.of("plan", ranking.first().before().cost()));
        for (Impact impact : ofChanges ? ranking.impacts() : List.<Impact>of()) {
            costs.put(
                    impact.change() + ", serving " + impact.after().served().size(),
                    impact.after().cost());
        }
        return costs;
    }

    private static double megabytesInUse() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
    }
}
