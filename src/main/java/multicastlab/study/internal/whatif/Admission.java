package multicastlab.study.internal.whatif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.ShortestPaths;
import multicastlab.network.io.Sites;
import multicastlab.progress.Progress;

/**
 * The most receivers that can be served within the limits: a maximum matching of receivers to servers. Where capacity
 * is short, those nearest to a server come first.
 */
public final class Admission {
    private final Network network;
    private final Sites sites;
    private final List<ShortestPaths> fastest;
    private final List<List<String>> members = new ArrayList<>();
    private final Map<String, String> refused = new LinkedHashMap<>();

    private Admission(Network network, Sites sites) {
        this.network = network;
        this.sites = sites;
        fastest = sites.servers().stream()
                .map(server -> network.shortestPaths(server, Metric.DELAY))
                .toList();
        fastest.forEach(server -> members.add(new ArrayList<>()));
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
        if (Double.isInfinite(leastDelay(receiver))) {
            refused.put(receiver, "no path to a server");
        } else if (IntStream.range(0, fastest.size()).noneMatch(server -> canTake(server, receiver))) {
            refused.put(receiver, "no server within its delay bound");
        } else if (!seat(receiver, new boolean[fastest.size()])) {
            refused.put(receiver, "no capacity left");
        }
    }

    /** Finds a receiver a place, moving others to other servers if need be: an augmenting path. */
    private boolean seat(String receiver, boolean[] tried) {
        for (int server = 0; server < tried.length; server++) {
            int capacity = sites.capacities().getOrDefault(sites.servers().get(server), AllocationProblem.UNLIMITED);
            if (!tried[server] && members.get(server).size() < capacity && canTake(server, receiver)) {
                return members.get(server).add(receiver);
            }
        }
        for (int server = 0; server < tried.length; server++) {
            if (!tried[server] && canTake(server, receiver)) {
                tried[server] = true;
                List<String> seated = members.get(server);
                for (int place = 0; place < seated.size(); place++) {
                    if (seat(seated.get(place), tried)) {
                        seated.set(place, receiver);
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean canTake(int server, String receiver) {
        double bound = sites.delayBounds().getOrDefault(receiver, Double.POSITIVE_INFINITY);
        double delay = fastest.get(server).distanceTo(receiver);
        // The same allowance for rounding as an allocation problem makes.
        return Double.isFinite(delay) && delay <= bound * (1 + 0x1p-40);
    }

    /** The delay from the nearest server; infinite if there is no path. */
    double leastDelay(String receiver) {
        return fastest.stream()
                .filter(paths -> network.hasNode(receiver))
                .mapToDouble(paths -> paths.distanceTo(receiver))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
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
            problem =
                    problem.withCapacity(server, sites.capacities().getOrDefault(server, AllocationProblem.UNLIMITED));
        }
        for (String receiver : problem.receivers()) {
            Double bound = sites.delayBounds().get(receiver);
            problem = bound == null ? problem : problem.withDelayBound(receiver, bound);
        }
        return problem;
    }
}
