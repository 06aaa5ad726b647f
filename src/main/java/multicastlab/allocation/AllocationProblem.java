package multicastlab.allocation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.Metric;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.network.Unit;
import multicastlab.network.io.SteinerFile;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Servers and receivers in a network, with optional capacities and delay bounds (paper §2). The goal, cost or delay,
 * comes with the allocator. Immutable.
 */
public final class AllocationProblem implements Tabular {
    /** The capacity of a server that has none. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    private final Network network;
    private final List<String> servers;
    private final List<String> receivers;
    private final IndexedProblem indexed;

    private AllocationProblem(Network network, List<String> servers, List<String> receivers, IndexedProblem indexed) {
        this.network = network;
        this.servers = servers;
        this.receivers = receivers;
        this.indexed = indexed;
    }

    private AllocationProblem withLimits(int[] capacities, double[] bounds) {
        IndexedProblem limited =
                new IndexedProblem(indexed.graph(), indexed.serverNodes(), indexed.receiverNodes(), capacities, bounds);
        return new AllocationProblem(network, servers, receivers, limited);
    }

    private static int[] nodes(Network network, List<String> names) {
        return names.stream().mapToInt(network.indexed()::node).toArray();
    }

    /** A problem without constraints. A receiver may share a node with a server. */
    public static AllocationProblem of(Network network, List<String> servers, List<String> receivers) {
        if (Objects.requireNonNull(servers, "The list of servers is null.").isEmpty()) {
            throw new IllegalArgumentException("There is no server. Name at least one.");
        }
        List<String> serverNames = Names.distinctNodes(network, "server", servers);
        List<String> receiverNames = Names.distinctNodes(network, "receiver", receivers);
        IndexedProblem indexed =
                IndexedProblem.of(network.indexed(), nodes(network, servers), nodes(network, receivers));
        return new AllocationProblem(network, serverNames, receiverNames, indexed);
    }

    /** Reads a SteinLib {@code .stp} or PACE {@code .gr} file, gzipped or not. Its first terminal is the server. */
    public static AllocationProblem read(Path file) {
        return from(SteinerFile.read(file));
    }

    /** Reads a SteinLib or PACE file by its name. */
    public static AllocationProblem read(String file) {
        return from(SteinerFile.read(file));
    }

    private static AllocationProblem from(SteinerFile steiner) {
        List<String> terminals = steiner.terminals();
        return of(steiner.network(), terminals.subList(0, 1), terminals.subList(1, terminals.size()));
    }

    /** Lets every server take at most this many receivers. */
    public AllocationProblem withCapacity(int capacity) {
        return withCapacities(0, servers.size(), capacity);
    }

    /** Lets one server take at most this many receivers. */
    public AllocationProblem withCapacity(String server, int capacity) {
        int index = indexOf("server", servers, server);
        return withCapacities(index, index + 1, capacity);
    }

    private AllocationProblem withCapacities(int from, int to, int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("A capacity is " + capacity + ". Give 0 or more receivers.");
        }
        int[] changed = indexed.capacities().clone();
        Arrays.fill(changed, from, to, capacity);
        return withLimits(changed, indexed.bounds());
    }

    /** Limits every receiver's delay along its tree. Infinity lifts the limit. */
    public AllocationProblem withDelayBound(double bound) {
        return withBounds(0, receivers.size(), bound);
    }

    /** Limits one receiver's delay along its tree. */
    public AllocationProblem withDelayBound(String receiver, double bound) {
        int index = indexOf("receiver", receivers, receiver);
        return withBounds(index, index + 1, bound);
    }

    /** Limits every receiver's delay to a value in a unit such as "ms", which is converted to the network's. */
    public AllocationProblem withDelayBound(double bound, String unit) {
        return withDelayBound(network.delayOf(bound, Unit.of(unit)));
    }

    private AllocationProblem withBounds(int from, int to, double bound) {
        if (!(bound >= 0)) {
            throw new IllegalArgumentException("A delay bound is " + Text.number(bound) + ". Give 0 or more.");
        }
        double[] changed = indexed.bounds().clone();
        Arrays.fill(changed, from, to, bound);
        return withLimits(indexed.capacities(), changed);
    }

    /** The same servers, receivers and constraints in another network, such as one with a link removed. */
    public AllocationProblem withNetwork(Network other) {
        Optional<Unit> unit = network.unit(Metric.DELAY);
        double[] bounds = Arrays.stream(indexed.bounds())
                .map(bound -> unit.isEmpty() || Double.isInfinite(bound) ? bound : other.delayOf(bound, unit.get()))
                .toArray();
        return of(other, servers, receivers).withLimits(indexed.capacities(), bounds);
    }

    /** Adds a server of unlimited capacity. */
    public AllocationProblem withServer(String server) {
        List<String> more = new ArrayList<>(servers);
        more.add(server);
        int[] longer = Arrays.copyOf(indexed.capacities(), more.size());
        longer[servers.size()] = UNLIMITED;
        return of(network, more, receivers).withLimits(longer, indexed.bounds());
    }

    /** The network in which the trees are built. */
    public Network network() {
        return network;
    }

    /** The servers, in the order given. */
    public List<String> servers() {
        return servers;
    }

    /** The receivers, in the order given. */
    public List<String> receivers() {
        return receivers;
    }

    /** The most receivers that a server may take, or {@link #UNLIMITED}. */
    public int capacity(String server) {
        return indexed.capacities()[indexOf("server", servers, server)];
    }

    /** The longest delay that a receiver accepts; infinite if it has no bound. */
    public double delayBound(String receiver) {
        return indexed.bounds()[indexOf("receiver", receivers, receiver)];
    }

    /** Whether some server cannot take all the receivers. */
    public boolean hasCapacities() {
        return indexed.hasCapacities();
    }

    /** Whether some receiver has a delay bound. */
    public boolean hasDelayBounds() {
        return indexed.hasDelayBounds();
    }

    /** Whether any allocation exists, decided exactly. Allocating an infeasible problem explains why not. */
    public boolean isFeasible() {
        return Allocators.minimumDelay().tryAllocate(this).isPresent();
    }

    boolean isConstrained() {
        return hasCapacities() || hasDelayBounds();
    }

    IndexedProblem indexed() {
        return indexed;
    }

    private static int indexOf(String role, List<String> names, String name) {
        int index = name == null ? -1 : names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(Names.unknown(role, name, names));
        }
        return index;
    }

    /** One row per server and receiver. A constraint has a column if it is in use. */
    @Override
    public Table table() {
        StringColumn node = StringColumn.create("node");
        StringColumn role = StringColumn.create("role");
        IntColumn capacity = IntColumn.create("capacity");
        DoubleColumn bound = network.column("delay bound", Metric.DELAY, DoubleStream.empty());
        for (int server = 0; server < servers.size(); server++) {
            node.append(servers.get(server));
            role.append("server");
            int most = indexed.capacities()[server];
            capacity.append(most == UNLIMITED ? null : Integer.valueOf(most));
            bound.appendMissing();
        }
        for (int receiver = 0; receiver < receivers.size(); receiver++) {
            node.append(receivers.get(receiver));
            role.append("receiver");
            capacity.appendMissing();
            bound.append(Double.isFinite(indexed.bounds()[receiver]) ? indexed.bounds()[receiver] : Double.NaN);
        }
        Table table = Table.create("problem", node, role, capacity, bound);
        return table.removeColumns(table.columns().stream()
                .filter(column -> column.countMissing() == column.size())
                .map(column -> column.name())
                .toArray(String[]::new));
    }

    @Override
    public String toString() {
        String limits = hasCapacities() && hasDelayBounds()
                ? ", with capacities and delay bounds"
                : hasCapacities() ? ", with capacities" : hasDelayBounds() ? ", with delay bounds" : "";
        return Text.count(servers.size(), "server") + " and " + Text.count(receivers.size(), "receiver") + " on "
                + Text.count(network.nodes().size(), "node") + limits;
    }
}
