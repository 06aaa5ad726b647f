package multicastlab.study;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.network.Link;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.Tabular;
import multicastlab.network.io.Sites;
import tech.tablesaw.api.Table;

/**
 * A network with its servers, audience and limits, to ask questions of. Unlike an allocation problem it always has an
 * answer: receivers that cannot be served are reported, and the rest are planned for. Immutable.
 */
public final class WhatIf implements Tabular {
    /** A ranking makes dozens of plans, so each gets a quarter of the usual effort. */
    private static final Allocator QUICK_SEARCH = Allocators.best().withEffort(16);

    private final Network network;
    private final Sites sites;
    private final Allocator allocator;
    private final Supplier<Plan> plan;

    private WhatIf(Network network, Sites sites, Allocator allocator) {
        this.network = network;
        this.sites = sites;
        this.allocator = allocator;
        this.plan = Suppliers.memoize(() -> Plan.of(network, sites, allocator));
    }

    /** Checks the names. One that is not in the network gets the closest matches. */
    public static WhatIf of(Network network, Sites sites) {
        Names.distinctNodes(network, "server", sites.servers());
        Names.distinctNodes(network, "receiver", sites.receivers());
        if (sites.servers().isEmpty() || sites.receivers().isEmpty()) {
            throw new IllegalArgumentException("Name at least one server and one receiver.");
        }
        return new WhatIf(network, sites, QUICK_SEARCH);
    }

    /** Plans with another allocator, such as {@code Allocators.exact()}. */
    public WhatIf withAllocator(Allocator other) {
        return new WhatIf(network, sites, other);
    }

    /** The same sites in another network. A server whose node is gone has failed, and such a receiver is cut off. */
    public WhatIf withNetwork(Network other) {
        return new WhatIf(other, sites, allocator)
                .withServers(sites.servers().stream().filter(other::hasNode).toList());
    }

    public WhatIf withoutLink(String one, String other) {
        return withNetwork(network.withoutLink(one, other));
    }

    /** Multiplies one link's cost. Its delay stays. */
    public WhatIf withCostTimes(String one, String other, double factor) {
        Link link = network.link(one, other);
        return withNetwork(network.withLink(link.withDelay(link.delay()).withCost(factor * link.cost())));
    }

    /** Adds a server of unlimited capacity. */
    public WhatIf withServer(String site) {
        List<String> more =
                Stream.concat(sites.servers().stream(), Stream.of(site)).toList();
        return withServers(Names.distinctNodes(network, "server", more));
    }

    /** Stops a server. Its node still forwards. */
    public WhatIf withoutServer(String server) {
        if (!sites.servers().contains(server)) {
            throw new IllegalArgumentException(Names.unknown("server", server, sites.servers()));
        }
        return withServers(
                sites.servers().stream().filter(other -> !other.equals(server)).toList());
    }

    /** The same with another audience. Receivers that stay keep their rates and bounds. */
    public WhatIf withReceivers(List<String> receivers) {
        List<String> checked = Names.distinctNodes(network, "receiver", receivers);
        return with(sites.servers(), checked, sites.capacities(), sites.delayBounds());
    }

    /** Lets every server take at most this many receivers. */
    public WhatIf withCapacity(int capacity) {
        return with(sites.servers(), sites.receivers(), forAll(sites.servers(), capacity), sites.delayBounds());
    }

    /** Gives every receiver this bound. */
    public WhatIf withDelayBound(double bound) {
        return with(sites.servers(), sites.receivers(), sites.capacities(), forAll(sites.receivers(), bound));
    }

    public WhatIf withoutLimits() {
        return with(sites.servers(), sites.receivers(), Map.of(), Map.of());
    }

    private WhatIf withServers(List<String> servers) {
        return with(servers, sites.receivers(), sites.capacities(), sites.delayBounds());
    }

    private WhatIf with(
            List<String> servers, List<String> receivers, Map<String, Integer> capacities, Map<String, Double> bounds) {
        Map<String, Integer> kept = new HashMap<>(capacities);
        kept.keySet().retainAll(servers);
        Sites changed =
                new Sites(servers, receivers, sites.joinRates(), sites.leaveRates(), kept, bounds, sites.notices());
        return new WhatIf(network, changed, allocator);
    }

    private static <T> Map<String, T> forAll(List<String> names, T value) {
        return names.stream().collect(Collectors.toMap(name -> name, name -> value));
    }

    public Network network() {
        return network;
    }

    public Sites sites() {
        return sites;
    }

    /** The cheapest trees found for as many receivers as the network and the limits allow, all present at once. */
    public Plan plan() {
        return plan.get();
    }

    /** What changes from this case to another. The trees stay unless they must change or others are cheaper. */
    public Impact impactOf(WhatIf changed) {
        return new Impact(plan(), changed.plan().orKeep(plan()));
    }

    /** The failure of each server and each link in use, worst first: most receivers lost, then highest cost. */
    public Ranking failures() {
        Stream<Supplier<WhatIf>> servers = sites.servers().stream().map(server -> () -> withoutServer(server));
        Stream<Supplier<WhatIf>> links = plan().links().stream().map(link -> () -> withoutLink(link.from(), link.to()));
        return Ranking.worstFirst("failure", this, Stream.concat(servers, links).toList());
    }

    /** Each link in use at this multiple of its cost, worst first. */
    public Ranking priceRises(double factor) {
        Stream<Supplier<WhatIf>> rises =
                plan().links().stream().map(link -> () -> withCostTimes(link.from(), link.to(), factor));
        return Ranking.worstFirst("price rise", this, rises.toList());
    }

    /** One more server at each node, best first: most receivers served, then lowest cost. */
    public Ranking newServers() {
        return newServers(network.nodes());
    }

    public Ranking newServers(List<String> candidates) {
        Stream<Supplier<WhatIf>> additions = Names.distinctNodes(network, "candidate", candidates).stream()
                .filter(site -> !sites.servers().contains(site))
                .map(site -> () -> withServer(site));
        return Ranking.bestFirst("new server", this, additions.toList());
    }

    /** Some capacities, from the least that loses no receiver to the least that the plan without limits meets. */
    public List<Integer> bindingCapacities() {
        return LimitRanges.capacities(withoutLimits());
    }

    /** Some delay bounds over the same kind of range. */
    public List<Double> bindingDelayBounds() {
        return LimitRanges.delayBounds(withoutLimits());
    }

    /**
     * The receivers that some server reaches, coming and going. These rates are for those with none of their own. A
     * session has no limits.
     */
    public Session session(double joinRate, double leaveRate) {
        List<String> reached = Admission.of(network, withoutLimits().sites).served();
        if (reached.isEmpty()) {
            throw new IllegalArgumentException(
                    "No server reaches any receiver. Put a server in their part of the network.");
        }
        return Session.of(network, sites.servers(), reached)
                .withRates(
                        receiver -> sites.joinRates().getOrDefault(receiver, joinRate),
                        receiver -> sites.leaveRates().getOrDefault(receiver, leaveRate));
    }

    @Override
    public Table table() {
        return sites.table();
    }

    /** Includes the notices from reading the network and the sites. */
    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(network + ", with " + sites + (sites.notices().isEmpty() ? "." : "")),
                        network.notices().stream())
                .collect(Collectors.joining(" "));
    }
}
