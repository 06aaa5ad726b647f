package multicastlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import multicastlab.CostKind;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.io.Sites;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** What a protected plan must be, worked out without the library's engine: by its paths, by flows, by brute force. */
public final class ProtectedPlanOracle {
    private static final String SOURCE = "all servers";

    /** The most receivers that can be protected, and the least cost of that. */
    public record Optimum(int backups, double cost) {}

    private record Route(String server, List<String> nodes, List<Integer> links, double delay) {}

    private final Plan plan;
    private final List<Link> links;
    private final Map<String, List<Route>> routesTo = new HashMap<>();
    /** For each set, server and node, the link by which that tree enters the node. */
    private final Map<List<Object>, Integer> entries = new HashMap<>();

    private final Map<String, Integer> loads = new HashMap<>();
    private final List<String> receivers;
    private final int[] protectableFrom;
    private Optimum best = new Optimum(-1, 0);

    private ProtectedPlanOracle(Plan plan) {
        this.plan = plan;
        links = allLinks(plan.network());
        receivers = plan.served();
        plan.sites().servers().forEach(server -> explore(new Route(server, List.of(server), List.of(), 0)));
        routesTo.values()
                .forEach(routes -> routes.sort(Comparator.comparingDouble(route -> route.links().stream()
                        .mapToDouble(link -> links.get(link).cost())
                        .sum())));
        protectableFrom = new int[receivers.size() + 1];
        for (int i = receivers.size() - 1; i >= 0; i--) {
            List<Route> routes = routesTo.get(receivers.get(i));
            boolean hasPair = routes.stream()
                    .anyMatch(one -> routes.stream().anyMatch(two -> Collections.disjoint(one.links(), two.links())));
            protectableFrom[i] = protectableFrom[i + 1] + (hasPair ? 1 : 0);
        }
    }

    /** A case with parallel links and, at times, islands and receivers at servers. */
    public static WhatIf randomCase(long seed, int nodes, int extraLinks, int receivers) {
        Random random = new Random(seed * 7919);
        DoubleSupplier value = CostKind.of(seed).draws(random);
        NetworkBuilder builder = Network.builder().node("n0");
        for (int i = 1; i < nodes + extraLinks; i++) {
            int one = i < nodes ? i : random.nextInt(nodes);
            int other = random.nextInt(Math.min(i, nodes));
            builder.node("n" + one);
            if (random.nextInt(20) > 0) {
                builder.link(
                        Link.of("n" + one, "n" + other, value.getAsDouble()).withDelay(1 + random.nextInt(4)));
            }
        }
        Network network = builder.build();
        List<String> names = new ArrayList<>(network.nodes());
        Collections.shuffle(names, random);
        int servers = 1 + random.nextInt(3);
        int first = random.nextInt(4) == 0 ? servers - 1 : servers;
        return WhatIf.of(network, Sites.of(names.subList(0, servers), names.subList(first, first + receivers)));
    }

    private static List<Link> allLinks(Network network) {
        return Stream.concat(network.links().stream(), network.spareLinks().stream())
                .toList();
    }

    /** JGraphT's maximum flow from all servers to a receiver, with some links gone. */
    public static double flowTo(String receiver, Plan plan, List<Link> gone) {
        Graph<String, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        plan.network().nodes().forEach(graph::addVertex);
        graph.addVertex(SOURCE);
        plan.sites().servers().forEach(server -> graph.setEdgeWeight(graph.addEdge(SOURCE, server), 2));
        for (Link link : plan.network().links()) {
            int count = plan.network().linksBetween(link.from(), link.to()).size();
            graph.setEdgeWeight(graph.addEdge(link.from(), link.to()), count - Collections.frequency(gone, link));
        }
        return new EdmondsKarpMFImpl<>(graph).getMaximumFlowValue(SOURCE, receiver);
    }

    /** Checks that the paths form trees, share no link, keep the limits and cost what the plan says. */
    public static void check(ProtectedPlan safe) {
        Sites sites = safe.plan().sites();
        Network network = safe.plan().network();
        Map<List<Object>, Link> entries = new HashMap<>();
        Map<String, Set<String>> fed = new HashMap<>();
        for (String receiver : safe.plan().served()) {
            assertThat(safe.pathTo(receiver)).isNotEmpty();
            assertThat(safe.backupPathTo(receiver).isEmpty())
                    .isEqualTo(safe.unprotected().contains(receiver));
            List<Link> used = new ArrayList<>();
            for (boolean backup : List.of(false, true)) {
                List<String> path = backup ? safe.backupPathTo(receiver) : safe.pathTo(receiver);
                if (path.isEmpty()) {
                    continue;
                }
                String server = path.get(0);
                assertThat(path).doesNotHaveDuplicates().endsWith(receiver);
                fed.computeIfAbsent(server, name -> new HashSet<>()).add(receiver);
                double delay = 0;
                for (int i = 1; i < path.size(); i++) {
                    List<Link> choice = new ArrayList<>(network.linksBetween(path.get(i - 1), path.get(i)));
                    choice.retainAll(backup ? safe.backupLinks(server) : safe.links(server));
                    Link link = choice.get(0);
                    assertThat(entries.put(List.of(backup, server, path.get(i)), link))
                            .isIn(null, link);
                    used.add(link);
                    assertThat(Collections.frequency(used, link))
                            .isLessThanOrEqualTo(Collections.frequency(choice, link));
                    delay += link.delay();
                }
                assertThat(delay).isLessThanOrEqualTo(bound(sites, receiver));
            }
        }
        fed.forEach((server, audience) -> assertThat(audience.size()).isLessThanOrEqualTo(capacity(sites, server)));
        assertThat(safe.cost())
                .isCloseTo(entries.values().stream().mapToDouble(Link::cost).sum(), withinPercentage(1e-9));
    }

    private static double bound(Sites sites, String receiver) {
        return sites.delayBounds().getOrDefault(receiver, Double.POSITIVE_INFINITY) * (1 + 1e-12);
    }

    private static int capacity(Sites sites, String server) {
        return sites.capacities().getOrDefault(server, Integer.MAX_VALUE);
    }

    /** Tries every pair of paths for every receiver. */
    public static Optimum optimum(Plan plan) {
        ProtectedPlanOracle search = new ProtectedPlanOracle(plan);
        search.choose(0, 0, 0);
        return search.best;
    }

    private void explore(Route route) {
        String node = route.nodes().get(route.links().size());
        if (route.delay() <= bound(plan.sites(), node)) {
            routesTo.computeIfAbsent(node, name -> new ArrayList<>()).add(route);
        }
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            String next = link.from().equals(node) ? link.to() : link.to().equals(node) ? link.from() : node;
            if (!route.nodes().contains(next)) {
                explore(new Route(
                        route.server(),
                        with(route.nodes(), next),
                        with(route.links(), i),
                        route.delay() + link.delay()));
            }
        }
    }

    private static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private boolean isHopeless(int mostBackups, double cost) {
        return mostBackups < best.backups() || (mostBackups == best.backups() && cost >= best.cost());
    }

    private void choose(int next, int backups, double cost) {
        if (isHopeless(backups + protectableFrom[next], cost)) {
            return;
        }
        if (next == receivers.size()) {
            best = new Optimum(backups, cost);
            return;
        }
        List<Route> routes = routesTo.get(receivers.get(next));
        for (Route primary : routes) {
            lay(false, primary, 1, primaryCost -> {
                for (Route backup : routes) {
                    if (!isHopeless(backups + protectableFrom[next], cost + primaryCost)
                            && Collections.disjoint(primary.links(), backup.links())) {
                        int places = backup.server().equals(primary.server()) ? 0 : 1;
                        lay(true, backup, places, more -> choose(next + 1, backups + 1, cost + primaryCost + more));
                    }
                }
                choose(next + 1, backups, cost + primaryCost);
            });
        }
    }

    /** Goes on with the cost that a route adds, if it agrees with its tree and its server has room. */
    private void lay(boolean backup, Route route, int places, DoubleConsumer goOn) {
        List<List<Object>> added = new ArrayList<>();
        boolean fits = loads.merge(route.server(), places, Integer::sum) <= capacity(plan.sites(), route.server());
        double cost = 0;
        for (int i = 0; fits && i < route.links().size(); i++) {
            List<Object> place = List.of(backup, route.server(), route.nodes().get(i + 1));
            Integer entry = entries.putIfAbsent(place, route.links().get(i));
            if (entry == null) {
                added.add(place);
                cost += links.get(route.links().get(i)).cost();
            }
            fits = entry == null || entry.equals(route.links().get(i));
        }
        if (fits) {
            goOn.accept(cost);
        }
        added.forEach(entries::remove);
        loads.merge(route.server(), -places, Integer::sum);
    }
}
