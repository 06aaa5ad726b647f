package multicastlab.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.LowerBound;
import multicastlab.allocation.OptimalityGap;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.network.io.Sites;
import multicastlab.study.internal.whatif.Admission;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** An allocation of the receivers that can be served, and the reason for each that cannot. Immutable. */
public final class Plan implements Tabular {
    /** Up to these sizes the exact allocator is quick under any limits. */
    private static final int EXACT_RECEIVERS = 8;

    private static final int EXACT_NODES_TIMES_SERVERS = 1_600;

    private final Network network;
    private final Sites sites;
    private final Map<String, String> refused;
    private final @Nullable Allocation allocation;

    private Plan(Network network, Sites sites, Map<String, String> refused, @Nullable Allocation allocation) {
        this.network = network;
        this.sites = sites;
        this.refused = refused;
        this.allocation = allocation;
    }

    static Plan of(Network network, Sites sites, Allocator allocator) {
        Admission admission = Admission.of(network, sites);
        Allocation allocation = sites.servers().isEmpty() ? null : allocator.allocate(admission.problem());
        return new Plan(network, sites, Map.copyOf(admission.refused()), allocation);
    }

    /** This plan, or an earlier one's trees if they still do the job for no more. A tie then moves nobody. */
    Plan orKeep(Plan earlier) {
        if (allocation == null || earlier.allocation == null) {
            return this;
        }
        try {
            Allocation kept = Allocation.of(
                    allocation.problem(),
                    earlier.served().stream().map(earlier.allocation::pathTo).toList());
            return kept.cost() <= cost() * (1 + 1e-12) ? new Plan(network, sites, refused, kept) : this;
        } catch (IllegalArgumentException e) {
            return this; // They use a link or server that is gone, or break a limit.
        }
    }

    /** The network that was planned for. */
    public Network network() {
        return network;
    }

    /** The servers, the audience and the limits that were planned for. */
    public Sites sites() {
        return sites;
    }

    /** The trees; empty if no server is left. */
    public Optional<Allocation> allocation() {
        return Optional.ofNullable(allocation);
    }

    /** The receivers that get a server. */
    public List<String> served() {
        return allocation == null ? List.of() : allocation.problem().receivers();
    }

    /** The receivers that are left out. No plan leaves out fewer. */
    public List<String> unserved() {
        return sites.receivers().stream().filter(refused::containsKey).toList();
    }

    /** A receiver's server, or words such as "none: no capacity left". */
    public String outcome(String receiver) {
        if (refused.containsKey(receiver)) {
            return "none: " + refused.get(receiver);
        }
        if (allocation == null) {
            throw new IllegalArgumentException(Names.unknown("receiver", receiver, sites.receivers()));
        }
        return allocation.serverOf(receiver);
    }

    /** What the trees cost. Compare only plans that serve as many receivers. */
    public double cost() {
        return allocation == null ? 0 : allocation.cost();
    }

    /** The links that some tree uses. */
    public List<Link> links() {
        return allocation().stream()
                .flatMap(trees -> sites.servers().stream().flatMap(server -> trees.forest().links(server).stream()))
                .distinct()
                .sorted(Comparator.comparing(Link::from).thenComparing(Link::to))
                .toList();
    }

    /**
     * How far this can be from the cheapest way to serve the same receivers. The bound ignores limits, so it is loose
     * where they bind, except for a handful of receivers, where it is the exact optimum.
     */
    public OptimalityGap gap() {
        if (allocation == null) {
            return new OptimalityGap(0, 0);
        }
        OptimalityGap gap = LowerBound.gap(allocation);
        AllocationProblem problem = allocation.problem();
        boolean small = served().size() <= EXACT_RECEIVERS
                && (long) network.nodes().size() * sites.servers().size() <= EXACT_NODES_TIMES_SERVERS;
        return gap.isProvenOptimal() || !small
                ? gap
                : new OptimalityGap(cost(), Allocators.exact().allocate(problem).cost());
    }

    double delay(String receiver) {
        return allocation == null || refused.containsKey(receiver)
                ? Double.NaN
                : allocation.forest().delay(receiver);
    }

    /** One row per receiver, those left out first. */
    @Override
    public Table table() {
        List<String> receivers = sites.receivers().stream()
                .sorted(Comparator.comparing((String receiver) -> !refused.containsKey(receiver))
                        .thenComparing(this::outcome))
                .toList();
        return Table.create(
                "plan",
                StringColumn.create("receiver", receivers),
                StringColumn.create("server", receivers.stream().map(this::outcome)),
                network.column("delay", Metric.DELAY, receivers.stream().mapToDouble(this::delay)),
                StringColumn.create("path", receivers.stream().map(this::path)));
    }

    String path(String receiver) {
        return allocation == null || refused.containsKey(receiver)
                ? ""
                : String.join(" → ", allocation.pathTo(receiver));
    }

    @Override
    public String toString() {
        return "Cost " + Text.number(cost()) + " to serve "
                + (refused.isEmpty() ? "" : Text.format("%,d of ", served().size()))
                + Text.count(sites.receivers().size(), "receiver");
    }
}
