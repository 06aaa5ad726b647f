package multicastlab.study.internal.whatif;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.internal.matching.ServerMatching;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Network;
import multicastlab.network.io.Sites;
import multicastlab.progress.Progress;

/**
 * The most receivers that can be served within the limits: a maximum matching of receivers to servers. Where capacity
 * is short, those nearest to a server come first.
 */
public final class Admission {
    private final Network network;
    private final Sites sites;
    /** The matching's number of each receiver that the network has. */
    private final Map<String, Integer> numbers = new HashMap<>();

    private final ServerMatching matching;
    private final Map<String, String> refused = new LinkedHashMap<>();

    private Admission(Network network, Sites sites) {
        this.network = network;
        this.sites = sites;
        List<String> present =
                sites.receivers().stream().filter(network::hasNode).distinct().toList();
        present.forEach(receiver -> numbers.put(receiver, numbers.size()));
        IndexedGraph graph = network.indexed();
        matching = new ServerMatching(new IndexedProblem(
                graph,
                sites.servers().stream().mapToInt(graph::node).toArray(),
                present.stream().mapToInt(graph::node).toArray(),
                sites.servers().stream().mapToInt(this::capacity).toArray(),
                present.stream().mapToDouble(this::bound).toArray()));
    }

    public static Admission of(Network network, Sites sites) {
        Admission admission = new Admission(network, sites);
        sites.receivers().stream()
                .sorted(Comparator.comparingDouble(admission::leastDelay).thenComparing(Comparator.naturalOrder()))
                .forEachOrdered(admission::admit);
        return admission;
    }

    private void admit(String receiver) {
        Progress.checkInterrupt();
        Integer number = numbers.get(receiver);
        if (number == null || Double.isInfinite(matching.leastDelay(number))) {
            refused.put(receiver, "no path to a server");
        } else if (matching.serversFor(number).findAny().isEmpty()) {
            refused.put(receiver, "no server within its delay bound");
        } else if (!matching.admit(number)) {
            refused.put(receiver, "no capacity left");
        }
    }

    private int capacity(String server) {
        return sites.capacities().getOrDefault(server, AllocationProblem.UNLIMITED);
    }

    private double bound(String receiver) {
        return sites.delayBounds().getOrDefault(receiver, Double.POSITIVE_INFINITY);
    }

    /** The delay from the nearest server; infinite if there is no path. */
    double leastDelay(String receiver) {
        Integer number = numbers.get(receiver);
        return number == null ? Double.POSITIVE_INFINITY : matching.leastDelay(number);
    }

    public List<String> served() {
        return sites.receivers().stream()
                .filter(receiver -> !refused.containsKey(receiver))
                .toList();
    }

    /** Why each of the others is not served. */
    public Map<String, String> refused() {
        return refused;
    }

    /** The problem of serving those admitted, which has a solution. It needs a server. */
    public AllocationProblem problem() {
        AllocationProblem problem = AllocationProblem.of(network, sites.servers(), served());
        for (String server : sites.servers()) {
            problem = problem.withCapacity(server, capacity(server));
        }
        for (String receiver : problem.receivers()) {
            Double bound = sites.delayBounds().get(receiver);
            problem = bound == null ? problem : problem.withDelayBound(receiver, bound);
        }
        return problem;
    }
}
