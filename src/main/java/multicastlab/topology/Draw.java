package multicastlab.topology;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Seeded draws of servers and receivers (paper §3.3). For one seed, a larger draw begins with the smaller one, so a
 * sweep adds servers to those that it has. Servers and receivers are drawn independently; use {@link #without} to keep
 * them apart. Immutable.
 */
public final class Draw {
    private static final long MAX_DRAWN = 50_000_000;

    private final Network network;
    /** No group gets two servers. */
    private final List<List<String>> groups;

    private final List<String> nodes;

    private Draw(Network network, List<List<String>> groups) {
        this.network = network;
        this.groups = groups;
        this.nodes = groups.stream().flatMap(List::stream).toList();
    }

    /** Draws from all nodes alike, as in Figure 3(a). */
    public static Draw anywhere(Network network) {
        return new Draw(network, network.nodes().stream().map(List::of).toList());
    }

    /** Draws from some stub domains only, which the seed picks, with at most one server in each: Figure 3(b). */
    public static Draw inStubs(Topology topology, int domains, long seed) {
        if (domains > 0 && topology.stubDomains().isEmpty()) {
            throw new IllegalArgumentException("This topology has no stub domains. Use Draw.anywhere(network).");
        }
        return new Draw(
                topology.network(), sample(topology.stubDomains(), domains, "stub domain", Seeds.DOMAINS.random(seed)));
    }

    /** The same, but never one of these nodes of the network. */
    public Draw without(Collection<String> excluded) {
        excluded.forEach(network.indexed()::node);
        Set<String> skipped = Set.copyOf(excluded);
        return new Draw(
                network,
                groups.stream()
                        .map(group -> group.stream()
                                .filter(node -> !skipped.contains(node))
                                .toList())
                        .filter(group -> !group.isEmpty())
                        .toList());
    }

    /** The nodes that can be drawn. */
    public List<String> nodes() {
        return nodes;
    }

    /** Distinct random servers, at most one in each stub domain if the draw is in stubs. */
    public List<String> servers(int count, long seed) {
        RandomGenerator random = Seeds.SERVERS.random(seed);
        return sample(groups, count, "server", random).stream()
                .map(group -> group.get(random.nextInt(group.size())))
                .toList();
    }

    /** Distinct random receivers. */
    public List<String> receivers(int count, long seed) {
        return sample(nodes, count, "receiver", Seeds.RECEIVERS.random(seed));
    }

    /** Several independent sets of receivers, each of the same size. */
    public List<List<String>> audiences(int count, int size, long seed) {
        if (count < 0) {
            throw new IllegalArgumentException("Cannot draw " + count + " audiences. Give 0 or more.");
        }
        FlatGraph.requireAtMost("receivers in all", (double) count * Math.max(1, size), MAX_DRAWN);
        RandomGenerator random = Seeds.RECEIVERS.random(seed);
        return IntStream.range(0, count)
                .mapToObj(audience -> sample(nodes, size, "receiver", random))
                .toList();
    }

    private static <T> List<T> sample(List<T> items, int count, String noun, RandomGenerator random) {
        if (count < 0 || count > items.size()) {
            throw new IllegalArgumentException(
                    Text.format("Cannot draw %s. Give 0 to %,d.", Text.count(count, noun), items.size()));
        }
        Progress.checkInterrupt();
        int[] order = MathArrays.natural(items.size());
        MathArrays.shuffle(order, random);
        return Arrays.stream(order, 0, count).mapToObj(items::get).toList();
    }

    @Override
    public String toString() {
        return "Random draws from " + Text.count(nodes.size(), "node");
    }
}
