package multicastlab.allocation.internal.protection;

import static multicastlab.allocation.internal.protection.ProtectionProblem.BACKUP;
import static multicastlab.allocation.internal.protection.ProtectionProblem.NONE;
import static multicastlab.allocation.internal.protection.ProtectionProblem.PRIMARY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.Forest;
import multicastlab.network.Link;
import org.jspecify.annotations.Nullable;

/** A primary route to every receiver, and a backup without a common link to as many as can have one. Immutable. */
public final class ProtectedRoutes {
    /** The trees of one set. Servers and receivers are numbered as in the problem. */
    public static final class RouteSet {
        private final ProtectionProblem problem;
        private final @Nullable Hop[] routes;
        private final List<List<Link>> links = new ArrayList<>();

        private RouteSet(ProtectionProblem problem, @Nullable Hop[] routes) {
            this.problem = problem;
            this.routes = routes;
            IntStream.range(0, problem.sites.serverCount()).forEach(server -> links.add(new ArrayList<>()));
            Set<Hop> seen = new HashSet<>();
            for (Hop route : routes) {
                for (Hop hop = route; hop != null && !hop.isRoot() && seen.add(hop); hop = hop.parent) {
                    links.get(hop.server).add(problem.links.get(hop.link));
                }
            }
            links.replaceAll(tree -> tree.stream()
                    .sorted(Comparator.comparing(Link::from).thenComparing(Link::to))
                    .toList());
        }

        public boolean reaches(int receiver) {
            return routes[receiver] != null;
        }

        /** The nodes from the server on; none if the receiver has no route in this set. */
        public List<String> pathTo(int receiver) {
            List<String> path = new ArrayList<>();
            for (Hop hop = routes[receiver]; hop != null; hop = hop.isRoot() ? null : hop.parent) {
                path.add(problem.sites.graph().name(hop.node));
            }
            Collections.reverse(path);
            return List.copyOf(path);
        }

        public double delay(int receiver) {
            Hop route = routes[receiver];
            return route == null ? Double.NaN : route.delay;
        }

        public List<Link> links(int server) {
            return links.get(server);
        }

        public double cost() {
            return links.stream().flatMap(List::stream).mapToDouble(Link::cost).sum();
        }
    }

    private final ProtectionProblem problem;
    private final int[] bridges;
    private final RouteSet primary;
    private final RouteSet backup;

    /** Protects the receivers of a plan, whose servers are in the problem's order and which keeps its limits. */
    public ProtectedRoutes(IndexedProblem sites, Forest plan) {
        problem = new ProtectionProblem(plan.network(), sites);
        bridges = Bridges.above(problem);
        TreeSets.Saved best = new ProtectionSearch(problem, bridges).run(plan);
        RouteSet one = new RouteSet(problem, best.routes()[PRIMARY]);
        RouteSet other = new RouteSet(problem, best.routes()[BACKUP]);
        // Where both sets reach everybody, either can be the primary.
        boolean swaps = best.backups() == sites.receiverCount() && other.cost() < one.cost();
        primary = swaps ? other : one;
        backup = swaps ? one : other;
    }

    public RouteSet primary() {
        return primary;
    }

    public RouteSet backup() {
        return backup;
    }

    /** The link nearest to a receiver whose failure cuts it off from all servers. */
    public Optional<Link> bridgeAbove(int receiver) {
        return bridges[receiver] == NONE ? Optional.empty() : Optional.of(problem.links.get(bridges[receiver]));
    }

    /** What all trees cost at least that serve and protect the same receivers. */
    public double lowerBound() {
        return CutAscent.bound(problem, backup::reaches);
    }
}
