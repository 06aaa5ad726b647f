package multicastlab.allocation.internal.limits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Rounding;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.allocation.internal.model.Routes.Route;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;

/**
 * Local search under constraints, by ruin and recreate: a few related receivers leave and are grafted again, in random
 * order and under perturbed weights. Every state is feasible. A slightly worse one is accepted early on, as in
 * simulated annealing.
 */
final class Regrafting {
    private static final int NO_SERVER = -1;
    private static final int NEIGHBOURS = 10;
    private static final int LARGEST_BRANCH = 30;
    /** The first temperature, as a share of the cost per receiver. */
    private static final double HEAT = 0.3;

    private final IndexedProblem problem;
    private final IndexedGraph graph;
    private final Random random;
    private final GraftableTrees trees;
    private final BoundedGraftSearch search;
    private final int receivers;
    private final Map<Integer, List<Integer>> neighbours = new HashMap<>();
    private final double[] noise;
    private final double costPerDelay;

    Regrafting(IndexedProblem problem, long seed) {
        this.problem = problem;
        graph = problem.graph();
        random = new Random(seed);
        trees = new GraftableTrees(problem);
        search = new BoundedGraftSearch(trees);
        receivers = problem.receiverCount();
        noise = random.doubles(2L * graph.linkCount() + 1).toArray();
        double delays = total(graph::delay);
        costPerDelay = problem.hasDelayBounds() && delays > 0 ? total(graph::cost) / delays : 0;
    }

    private double total(IntToDoubleFunction value) {
        return IntStream.range(0, graph.linkCount()).mapToDouble(value).sum();
    }

    /** Keeps the routes that fit the constraints, shortest first, and grafts the other receivers if it can. */
    Optional<Routes> repair(Routes wanted) {
        clear();
        List<Integer> rest = new ArrayList<>();
        IntStream.range(0, receivers)
                .boxed()
                .sorted(Comparator.comparingDouble(wanted::delay))
                .forEach(receiver -> {
                    if (trees.hasRoom(wanted.get(receiver).server()) && wanted.isInTime(receiver)) {
                        trees.add(receiver, wanted.get(receiver));
                    } else {
                        rest.add(receiver);
                    }
                });
        return Double.isFinite(graft(rest, graph::cost, NO_SERVER, Double.POSITIVE_INFINITY))
                ? Optional.of(trees.routes.copy())
                : Optional.empty();
    }

    private void clear() {
        IntStream.range(0, receivers).filter(trees.routes::has).forEach(trees::remove);
    }

    /** The cheapest routes met in some steps from a feasible start. */
    Routes improve(Routes start, long steps, Runnable afterStep) {
        clear();
        double cost = 0;
        for (int receiver = 0; receiver < receivers; receiver++) {
            cost += trees.add(receiver, start.get(receiver));
        }
        Routes best = start;
        double least = cost;
        for (long step = 0; step < steps; step++) {
            double temperature = HEAT * least / receivers * (steps - step) / steps;
            cost += step(-temperature * StrictMath.log(1 - random.nextDouble()));
            if (Rounding.isBelow(cost, least)) {
                // Once a very dear link has left, the running sum is mostly its rounding error.
                cost = trees.routes.cost();
            }
            if (Rounding.isBelow(cost, least)) {
                least = cost;
                best = trees.routes.copy();
            }
            afterStep.run();
        }
        return best;
    }

    /** Makes one move unless it raises the cost by more than is tolerated, and returns the change. */
    private double step(double tolerated) {
        List<Integer> leavers = leavers();
        List<Route> before = leavers.stream().map(trees.routes::get).toList();
        double freed = 0;
        for (int receiver : leavers) {
            freed += trees.remove(receiver);
        }
        int shunned = random.nextInt(4) == 0 ? before.get(0).server() : NO_SERVER;
        double added = graft(leavers, perturbedWeight(), shunned, freed + tolerated);
        if (Double.isFinite(added)) {
            return added - freed;
        }
        leavers.stream().filter(trees.routes::has).forEach(trees::remove);
        for (int i = 0; i < leavers.size(); i++) {
            trees.add(leavers.get(i), before.get(i));
        }
        return 0;
    }

    /** The added cost; infinite if a receiver finds no path or the budget is spent. The first one shuns a server. */
    private double graft(List<Integer> waiting, IntToDoubleFunction weight, int shunned, double budget) {
        double added = 0;
        for (int i = 0; i < waiting.size(); i++) {
            int[] servers = trees.withRoom();
            if (i == 0 && servers.length > 1) {
                servers = IntStream.of(servers)
                        .filter(server -> server != shunned)
                        .toArray();
            }
            added += search.cheapest(servers, new int[] {waiting.get(i)}, weight)
                    .map(graft -> trees.add(graft.receiver(), graft.route()))
                    .orElse(Double.POSITIVE_INFINITY);
            if (added > budget || Double.isInfinite(added)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return added;
    }

    /** Weighing delay now and then builds fast branches, which later receivers can share. */
    private IntToDoubleFunction perturbedWeight() {
        int shift = random.nextInt(graph.linkCount() + 1);
        double strength = random.nextBoolean() ? 0 : 2 * random.nextDouble();
        double haste = random.nextBoolean() ? 0 : 2 * costPerDelay * random.nextDouble();
        return link -> graph.cost(link) * (1 + strength * noise[link + shift]) + haste * graph.delay(link);
    }

    /** A receiver's nearest neighbours, often with a whole branch, and with a stranger who may free some capacity. */
    private List<Integer> leavers() {
        int centre = random.nextInt(receivers);
        List<Integer> near = neighbours.computeIfAbsent(centre, this::nearest);
        Set<Integer> leavers = new LinkedHashSet<>(near.subList(0, 1 + random.nextInt(near.size())));
        if (random.nextBoolean()) {
            leavers.addAll(branch(centre));
        }
        while (problem.hasCapacities() && random.nextBoolean()) {
            leavers.addAll(branch(random.nextInt(receivers)));
        }
        List<Integer> order = new ArrayList<>(leavers);
        Collections.shuffle(order, random);
        return order;
    }

    private List<Integer> nearest(int centre) {
        int[] nodes = problem.receiverNodes();
        ShortestPaths paths = ShortestPaths.from(graph, Metric.COST, nodes[centre]);
        Comparator<Integer> centreFirst = Comparator.comparing(other -> other != centre);
        return IntStream.range(0, receivers)
                .boxed()
                .sorted(centreFirst.thenComparingDouble(other -> paths.distance(nodes[other])))
                .limit(NEIGHBOURS)
                .toList();
    }

    /** The receivers below a random link of one receiver's route, unless they are many. */
    private List<Integer> branch(int member) {
        Route route = trees.routes.get(member);
        if (route.links().length == 0) {
            return List.of(member);
        }
        int depth = random.nextInt(route.links().length);
        List<Integer> below = new ArrayList<>();
        for (int receiver = 0; receiver < receivers; receiver++) {
            Route other = trees.routes.get(receiver);
            if (other.server() == route.server()
                    && other.links().length > depth
                    && other.links()[depth] == route.links()[depth]) {
                below.add(receiver);
            }
        }
        return below.size() <= LARGEST_BRANCH ? below : List.of(member);
    }
}
