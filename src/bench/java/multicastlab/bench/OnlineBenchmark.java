package multicastlab.bench;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import multicastlab.dynamic.LiveSession;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.Strategy;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.oracle.PlainSimulation;
import multicastlab.simulation.Simulation;
import multicastlab.simulation.SimulationResult;
import multicastlab.simulation.Trace;
import multicastlab.topology.Draw;
import multicastlab.topology.TransitStub;

/** The speed of the simulator, and how the online rules scale. Each row uses one core. */
final class OnlineBenchmark implements Benchmark {
    private static final int EVENTS = 2_000_000;
    private static final int EVENTS_PER_RECEIVER = 10;
    /** Ten times the size may cost this much more: the deeper trees and the cache misses come on top of the ten. */
    private static final double NEAR_LINEAR = 25;

    @Override
    public List<Row> rows() {
        return List.of(
                new Row(
                        "simulation",
                        "Simulation, nearest node, 400 nodes, 4 servers, 30% present, 2,000,000 events",
                        "The same rule and measures written plainly on JGraphT, with shortest paths cached",
                        "20 times faster; over a million events a second per core",
                        OnlineBenchmark::speed),
                scaleRow("online-scale", "The paper's rules", paperRules()),
                scaleRow("online-scale-cost-aware", "The cost-aware rule", List.of(Strategy.costAware(0.5))));
    }

    private static List<Strategy> paperRules() {
        return Stream.concat(Strategy.paper().stream(), Stream.of(Strategy.nearestBusyTree()))
                .toList();
    }

    private static Row scaleRow(String name, String what, List<Strategy> rules) {
        return new Row(
                name,
                what + " on 100,000 nodes with 10,000 receivers, 16 servers, 30% present, 10 events per receiver",
                "The same at a tenth of the size",
                "near-linear time and memory (at most 25 times those of the tenth)",
                () -> scale(rules));
    }

    private static Session session(TransitStub model, int servers, int receivers) {
        Network network = model.generate(1).network();
        List<String> sites = Draw.anywhere(network).servers(servers, 1);
        return Session.of(network, sites, Draw.anywhere(network).without(sites).receivers(receivers, 1))
                .withRates(0.3, 0.7);
    }

    private static Result speed() {
        Session drawn = session(TransitStub.paper(), 4, 396);
        // JGraphT breaks ties in its own way, so a trace of noise removes them.
        Random random = new Random(1);
        Session session = drawn.withNetwork(drawn.network().withCosts(link -> link.cost() + random.nextDouble() / 100));
        Simulation simulation = Simulation.of(session).events(EVENTS).warmUp(0);
        Timed<SimulationResult> ours = Timed.median(9, () -> simulation.run(Strategy.nearestNode()));
        Timed<PlainSimulation> plain = Timed.median(3, () -> new PlainSimulation(session).run(EVENTS));

        // Each draws its own events when timed, so the answers are compared on a common trace.
        Trace trace = simulation.events(100_000).trace();
        SimulationResult replayed = simulation.replay(trace).run(Strategy.nearestNode());
        PlainSimulation check = new PlainSimulation(session).replay(trace.table());
        Agreement.require(replayed.treeCost().mean(), check.treeCost(), 1e-6, "the tree cost");
        Agreement.require(replayed.transitionCostRate().mean(), check.transitionCostRate(), 1e-6, "the graft cost");
        Agreement.require(replayed.meanPath().mean(), check.meanPath(), 1e-6, "the mean path");
        Agreement.require(replayed.longestPath().mean(), check.longestPath(), 1e-6, "the longest path");
        for (String server : session.servers()) {
            Agreement.require(replayed.load(server).mean(), check.load(server), 1e-6, "the load of " + server);
        }
        double perSecond = EVENTS / ours.seconds();
        return Result.of(ours.seconds())
                .beside(plain.seconds())
                .metIf(perSecond > 1e6 && plain.seconds() >= 20 * ours.seconds())
                .note("%.1f million events a second.", perSecond / 1e6);
    }

    private static Result scale(List<Strategy> rules) {
        Session small = session(TransitStub.of(5, 20, 9, 11), 16, 1_000);
        Session large = session(TransitStub.of(50, 20, 9, 11), 16, 10_000);
        double smallTotal = 0;
        double largeTotal = 0;
        boolean met = true;
        List<String> notes = new ArrayList<>();
        for (Strategy rule : rules) {
            double smallSeconds = Timed.median(5, () -> run(small, rule)).seconds();
            // One run of a quick rule is mostly the JIT's and the collector's noise.
            int runs = smallSeconds < 0.2 ? 5 : 1;
            double largeSeconds = Timed.median(runs, () -> run(large, rule)).seconds();
            double largeBytes = bytesHeld(large, rule);
            double memoryRatio = largeBytes / bytesHeld(small, rule);
            smallTotal += smallSeconds;
            largeTotal += largeSeconds;
            met &= largeSeconds <= NEAR_LINEAR * smallSeconds && memoryRatio <= NEAR_LINEAR;
            notes.add(Text.format(
                    "%s %.2f s (×%.0f), %.0f MB (×%.0f)",
                    rule, largeSeconds, largeSeconds / smallSeconds, largeBytes / 1e6, memoryRatio));
        }
        return Result.of(largeTotal).beside(smallTotal).metIf(met).note("%s.", String.join("; ", notes));
    }

    private static SimulationResult run(Session session, Strategy rule) {
        return Simulation.of(session)
                .events((long) EVENTS_PER_RECEIVER * session.receivers().size())
                .warmUp(0)
                .run(rule);
    }

    /** The heap that a running rule keeps, on top of the network and the session. Also recounts its trees' cost. */
    private static double bytesHeld(Session session, Strategy rule) {
        long before = heapInUse();
        Random random = new Random(1);
        LiveSession live = rule.start(session, random::nextInt);
        int receivers = session.receivers().size();
        random.ints(receivers, 0, receivers).forEach(live::toggle);
        long held = heapInUse() - before;
        Agreement.require(live.treeCost(), live.forest().cost(), 1e-6, "the running cost of " + rule);
        Reference.reachabilityFence(live);
        return held;
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
