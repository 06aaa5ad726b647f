package multicastlab.allocation;

import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import org.assertj.core.data.Offset;

/** Seeded problems, and a short way to write small ones. */
public final class Problems {
    private Problems() {}

    /** Links such as "s1 r1 2" or, with a delay, "s1 r1 2 7". Names decide the roles: s… serves, r… receives. */
    public static AllocationProblem of(String... links) {
        NetworkBuilder builder = Network.builder();
        for (String text : links) {
            List<String> words = List.of(text.split(" ", -1));
            Link link = Link.of(words.get(0), words.get(1), Double.parseDouble(words.get(2)));
            builder.link(words.size() > 3 ? link.withDelay(Double.parseDouble(words.get(3))) : link);
        }
        return byName(builder.build());
    }

    public static AllocationProblem byName(Network network) {
        return AllocationProblem.of(network, named(network, "s"), named(network, "r"));
    }

    public static IndexedProblem indexed(AllocationProblem problem) {
        return problem.indexed();
    }

    private static List<String> named(Network network, String prefix) {
        return network.nodes().stream().filter(node -> node.startsWith(prefix)).toList();
    }

    /** What rounding may change of a sum, at any scale. */
    public static Offset<Double> near(double sum) {
        return within(1e-11 * Math.abs(sum) + Double.MIN_NORMAL);
    }

    /** Small enough for brute force. The seed picks the kind of values. Roles may share a node. */
    public static AllocationProblem tiny(int seed) {
        return tiny(CostKind.of(seed), seed);
    }

    public static AllocationProblem tiny(CostKind kind, int seed) {
        Random random = new Random(seed * 7919L);
        Network network = Fixtures.random(random, 5 + random.nextInt(4), random.nextInt(7), kind.draws(random));
        return draw(network, 1 + random.nextInt(3), 1 + random.nextInt(5), random);
    }

    public static AllocationProblem medium(int seed, int nodes, int servers, int receivers) {
        return medium(CostKind.of(seed), seed, nodes, servers, receivers);
    }

    public static AllocationProblem medium(CostKind kind, int seed, int nodes, int servers, int receivers) {
        Random random = new Random(seed * 7919L);
        return draw(Fixtures.random(random, nodes, 2 * nodes, kind.draws(random)), servers, receivers, random);
    }

    /** The terminals are the corners of even parity. Local search alone stalls here, and the bound is weak. */
    public static AllocationProblem hypercube(int dimensions) {
        NetworkBuilder cube = Network.builder();
        for (int corner = 0; corner < 1 << dimensions; corner++) {
            for (int bit = 1; bit <= corner; bit *= 2) {
                if ((corner & bit) != 0) {
                    cube.link("n" + corner, "n" + (corner ^ bit), 1);
                }
            }
        }
        List<String> even = IntStream.range(1, 1 << dimensions)
                .filter(corner -> Integer.bitCount(corner) % 2 == 0)
                .mapToObj(corner -> "n" + corner)
                .toList();
        return AllocationProblem.of(cube.build(), List.of("n0"), even);
    }

    /** A square grid with two servers. */
    public static AllocationProblem grid(CostKind kind, int seed, int side, int receivers) {
        Random random = new Random(seed * 7919L);
        DoubleSupplier costs = kind.draws(random);
        NetworkBuilder grid = Network.builder();
        for (int row = 0; row < side; row++) {
            for (int column = 1; column < side; column++) {
                grid.link(row + "/" + (column - 1), row + "/" + column, costs.getAsDouble());
                grid.link((column - 1) + "/" + row, column + "/" + row, costs.getAsDouble());
            }
        }
        return draw(grid.build(), 2, receivers, random);
    }

    public static AllocationProblem draw(Network network, int servers, int receivers, Random random) {
        return AllocationProblem.of(network, sample(network, servers, random), sample(network, receivers, random));
    }

    private static List<String> sample(Network network, int count, Random random) {
        List<String> nodes = new ArrayList<>(network.nodes());
        Collections.shuffle(nodes, random);
        return nodes.subList(0, count);
    }

    /** Adds capacities and bounds near the edge of what is feasible, on either side of it. */
    public static AllocationProblem constrain(AllocationProblem plain, boolean capacities, boolean bounds, int seed) {
        Random random = new Random(~seed * 104_729L);
        AllocationProblem problem = plain;
        int share = plain.receivers().size() / plain.servers().size();
        for (String server : capacities ? plain.servers() : List.<String>of()) {
            problem = problem.withCapacity(server, share + random.nextInt(3));
        }
        Allocation fastest = Allocators.minimumDelay().allocate(plain);
        for (String receiver : bounds ? plain.receivers() : List.<String>of()) {
            double slack = random.nextInt(30) == 0 ? -0.1 : random.nextInt(4) * 0.5;
            problem = problem.withDelayBound(
                    receiver, Math.max(0, fastest.forest().delay(receiver) + slack * fastest.meanDelay()));
        }
        return problem;
    }
}
