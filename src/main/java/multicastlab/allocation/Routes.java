package multicastlab.allocation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;
import org.jspecify.annotations.Nullable;

/** An allocation in the making, whose trees may overlap: a route for some of the receivers. */
final class Routes {
    /** A server's number in the problem, and the links from it to a receiver. Immutable. */
    static final class Route {
        final int server;
        final int[] links;

        Route(int server, int[] links) {
            this.server = server;
            this.links = links;
        }
    }

    private final AllocationProblem problem;
    private final IndexedGraph graph;
    private final @Nullable Route[] routes;

    Routes(AllocationProblem problem) {
        this.problem = problem;
        graph = problem.network().indexed();
        routes = new Route[problem.receivers().size()];
    }

    /** The routes of an allocation that has the problem's servers and receivers, whatever its constraints were. */
    static Routes of(AllocationProblem problem, Allocation allocation) {
        Routes routes = new Routes(problem);
        for (int receiver = 0; receiver < problem.receivers().size(); receiver++) {
            routes.set(
                    receiver, routes.along(allocation.pathTo(problem.receivers().get(receiver))));
        }
        return routes;
    }

    /** The route along a path that starts at a server. */
    Route along(List<String> path) {
        int[] links = IntStream.range(1, path.size())
                .map(i -> graph.linkBetween(graph.node(path.get(i - 1)), graph.node(path.get(i))))
                .toArray();
        return new Route(problem.servers().indexOf(path.get(0)), links);
    }

    static int otherEnd(IndexedGraph graph, int link, int node) {
        return graph.from(link) + graph.to(link) - node;
    }

    /** The links from a server's node to another, given each node's link towards the server. */
    static IntStream linksTo(IndexedGraph graph, int serverNode, int node, IntUnaryOperator parentLink) {
        IntList upwards = new IntList();
        for (int at = node; at != serverNode; at = otherEnd(graph, upwards.get(upwards.size() - 1), at)) {
            upwards.add(parentLink.applyAsInt(at));
        }
        return IntStream.range(0, upwards.size()).map(i -> upwards.get(upwards.size() - 1 - i));
    }

    void follow(int receiver, int server, IntUnaryOperator parentLink) {
        IntStream links = linksTo(graph, problem.serverNodes()[server], problem.receiverNodes()[receiver], parentLink);
        set(receiver, new Route(server, links.toArray()));
    }

    void set(int receiver, @Nullable Route route) {
        routes[receiver] = route;
    }

    boolean has(int receiver) {
        return routes[receiver] != null;
    }

    Route get(int receiver) {
        return Objects.requireNonNull(routes[receiver]);
    }

    /** The receivers without a route. */
    int[] waiting() {
        return IntStream.range(0, routes.length)
                .filter(receiver -> !has(receiver))
                .toArray();
    }

    /** The cost of one server's tree. */
    double cost(int server) {
        BitSet links = new BitSet();
        for (Route route : routes) {
            if (route != null && route.server == server) {
                IntStream.of(route.links).forEach(links::set);
            }
        }
        return links.stream().mapToDouble(graph::cost).sum();
    }

    double cost() {
        return IntStream.range(0, problem.servers().size())
                .mapToDouble(this::cost)
                .sum();
    }

    Routes copy() {
        Routes copy = new Routes(problem);
        System.arraycopy(routes, 0, copy.routes, 0, routes.length);
        return copy;
    }

    Allocation allocation() {
        return Allocation.of(
                problem, IntStream.range(0, routes.length).mapToObj(this::path).toList());
    }

    private List<String> path(int receiver) {
        int node = problem.serverNodes()[get(receiver).server];
        List<String> path = new ArrayList<>(List.of(graph.name(node)));
        for (int link : get(receiver).links) {
            node = otherEnd(graph, link, node);
            path.add(graph.name(node));
        }
        return path;
    }
}
