package multicastlab.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.Position;
import multicastlab.progress.Progress;
import org.apache.commons.math3.random.RandomGenerator;

/** Draws one network of a {@link TransitStub} model. The sizes of the squares and the names are GT-ITM's. */
final class TransitStubBuilder {
    /** A node, with the name of its domain and of the transit node that it hangs from (empty, if it is one). */
    private record Placed(String name, Position at, String domain, String gateway) {}

    private final TransitStub.Sizes shape;
    private final TransitStub.Chances chances;
    private final RandomGenerator random;
    private final int planeSide;
    private final int transitSide;
    private final int stubSide;
    private final NetworkBuilder network = Network.builder();
    private final Set<Link> links = new HashSet<>();
    private final List<List<Placed>> transitDomains = new ArrayList<>();
    private final List<List<Placed>> stubDomains = new ArrayList<>();

    TransitStubBuilder(TransitStub.Sizes shape, TransitStub.Chances chances, RandomGenerator random) {
        this.shape = shape;
        this.chances = chances;
        this.random = random;
        planeSide = (int) Math.round(Math.sqrt(80 * shape.nodes()));
        int half = (int) Math.rint(planeSide / 2.0);
        transitSide = half + half % 2;
        double weight = shape.stubSize()
                + 3.0 * shape.stubsPerNode()
                + 9.0 * shape.transitSize()
                + 27.0 * shape.transitDomains();
        stubSide = (int) Math.min(Math.round(Math.sqrt(16 * weight)), planeSide - 1);
    }

    void drawDomains() {
        FlatGraph top = FlatGraph.draw(shape.transitDomains(), planeSide, length -> chances.top(), random);
        int[] sizes = sizes(shape.transitDomains(), shape.transitSize());
        for (int domain = 0; domain < sizes.length; domain++) {
            Position centre = top.points().get(domain);
            Position corner = new Position(transitCorner(centre.x()), transitCorner(centre.y()));
            FlatGraph graph = FlatGraph.draw(sizes[domain], transitSide, length -> chances.transit(), random);
            List<Placed> nodes = place(graph, corner, "T:" + domain, "");
            transitDomains.add(nodes);
            int[] stubCounts = sizes(nodes.size(), shape.stubsPerNode());
            for (int node = 0; node < nodes.size(); node++) {
                drawStubs(nodes.get(node), "S:" + domain + "." + node + "/", stubCounts[node]);
            }
        }
        for (FlatGraph.Ends pair : top.links()) {
            for (int copy = 0; copy < 2; copy++) {
                link(pick(transitDomains.get(pair.one()), random), pick(transitDomains.get(pair.other()), random));
            }
        }
    }

    private void drawStubs(Placed gateway, String prefix, int count) {
        int[] sizes = sizes(count, shape.stubSize());
        for (int stub = 0; stub < count; stub++) {
            Position corner = new Position(stubCorner(gateway.at.x()), stubCorner(gateway.at.y()));
            FlatGraph graph = FlatGraph.draw(sizes[stub], stubSide, length -> chances.stub(), random);
            List<Placed> nodes = place(graph, corner, prefix + stub, gateway.name);
            stubDomains.add(nodes);
            link(gateway, pick(nodes, random));
        }
    }

    void drawExtraLinks(int transitStub, int stubStub, RandomGenerator extra) {
        List<Placed> transit = transitDomains.stream().flatMap(List::stream).toList();
        List<Placed> stub = stubDomains.stream().flatMap(List::stream).toList();
        drawLinks(transitStub, transit, stub, (one, other) -> !one.name.equals(other.gateway), extra);
        drawLinks(stubStub, stub, stub, (one, other) -> !one.domain.equals(other.domain), extra);
    }

    private void drawLinks(
            int count, List<Placed> from, List<Placed> to, BiPredicate<Placed, Placed> fits, RandomGenerator extra) {
        int wanted = links.size() + count;
        while (links.size() < wanted) {
            Progress.checkInterrupt();
            Placed one = pick(from, extra);
            Placed other = pick(to, extra);
            if (fits.test(one, other)) {
                link(one, other);
            }
        }
    }

    Topology build() {
        return new Topology(network.build(), names(transitDomains), names(stubDomains));
    }

    private static List<List<String>> names(List<List<Placed>> domains) {
        return domains.stream()
                .map(domain -> domain.stream().map(Placed::name).toList())
                .toList();
    }

    /** Counts of at least 1 that vary around a mean and keep its total. */
    private int[] sizes(int count, int mean) {
        int[] sizes = new int[count];
        Arrays.fill(sizes, mean);
        for (int move = 0; move < 3 * count; move++) {
            int from = random.nextInt(count);
            if (sizes[from] > 1) {
                sizes[from]--;
                sizes[random.nextInt(count)]++;
            }
        }
        return sizes;
    }

    private double transitCorner(double centre) {
        return Math.max(0, Math.min(centre - transitSide / 2.0, planeSide - transitSide));
    }

    private double stubCorner(double gateway) {
        int low = Math.max(0, (int) gateway - stubSide);
        int high = Math.min((int) gateway, planeSide - stubSide);
        return high > low ? low + random.nextInt(high - low) : low;
    }

    private List<Placed> place(FlatGraph graph, Position corner, String domain, String gateway) {
        List<Placed> nodes = new ArrayList<>();
        for (Position point : graph.points()) {
            Position at = new Position(corner.x() + point.x(), corner.y() + point.y());
            Placed node = new Placed(domain + "." + nodes.size(), at, domain, gateway);
            network.position(node.name, at.x(), at.y());
            nodes.add(node);
        }
        graph.links().forEach(pair -> link(nodes.get(pair.one()), nodes.get(pair.other())));
        return nodes;
    }

    private void link(Placed one, Placed other) {
        Link link = Link.of(one.name, other.name, FlatGraph.length(one.at, other.at));
        if (links.add(link)) {
            network.link(link);
        }
    }

    private static Placed pick(List<Placed> nodes, RandomGenerator random) {
        return nodes.get(random.nextInt(nodes.size()));
    }
}
