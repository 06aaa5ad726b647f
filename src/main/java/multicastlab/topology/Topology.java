package multicastlab.topology;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A generated network with its domains. A Waxman graph is a single transit domain. Immutable. */
public final class Topology implements Tabular {
    private final Network network;
    private final List<List<String>> transitDomains;
    private final List<List<String>> stubDomains;
    private final Set<String> transitNodes;

    Topology(Network network, List<List<String>> transitDomains, List<List<String>> stubDomains) {
        this.network = network;
        this.transitDomains = transitDomains;
        this.stubDomains = stubDomains;
        this.transitNodes = transitDomains.stream().flatMap(List::stream).collect(Collectors.toUnmodifiableSet());
    }

    /** The nodes and links, with their coordinates. */
    public Network network() {
        return network;
    }

    /** The nodes of each domain of the backbone. */
    public List<List<String>> transitDomains() {
        return transitDomains;
    }

    /** The nodes of each stub domain. */
    public List<List<String>> stubDomains() {
        return stubDomains;
    }

    /** Whether a node is in the backbone. */
    public boolean isTransit(String node) {
        network.indexed().node(node);
        return transitNodes.contains(node);
    }

    /** Whether a link has an end in a stub: it lies within one, or ties one to the backbone or to another stub. */
    public boolean isStubLink(Link link) {
        return !isTransit(link.from()) || !isTransit(link.to());
    }

    /** The same domains, with a new cost for every link. */
    public Topology withCosts(ToDoubleFunction<Link> cost) {
        return new Topology(network.withCosts(cost), transitDomains, stubDomains);
    }

    /** Multiplies the cost of every {@linkplain #isStubLink stub link}: 0.2 makes them five times shorter. */
    public Topology withStubCostsTimes(double factor) {
        if (!Double.isFinite(factor) || factor < 0) {
            throw new IllegalArgumentException(
                    "The factor is " + Text.number(factor) + ". Give a finite number that is not negative.");
        }
        return withCosts(link -> isStubLink(link) ? factor * link.cost() : link.cost());
    }

    /** One row per domain. */
    @Override
    public Table table() {
        List<List<String>> domains =
                Stream.concat(transitDomains.stream(), stubDomains.stream()).toList();
        return Table.create(
                "domains",
                StringColumn.create(
                        "kind", domains.stream().map(nodes -> isTransit(nodes.get(0)) ? "transit" : "stub")),
                IntColumn.create("size", domains.stream().mapToInt(List::size)),
                StringColumn.create("nodes", domains.stream().map(Text::list)));
    }

    @Override
    public String toString() {
        return network + ", in " + Text.count(transitDomains.size(), "transit domain") + " and "
                + Text.count(stubDomains.size(), "stub domain");
    }
}
