package multicastlab.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.dynamic.Session;
import multicastlab.network.Network;
import multicastlab.network.io.Networks;

/** The sessions of the MDP rows. */
final class Meshes {
    static final double ALPHA = 0.5;
    private static final double JOIN_RATE = 0.1;
    private static final double LEAVE_RATE = 0.2;
    private static final int MOST_RECEIVERS = 20;

    private Meshes() {}

    /** A size with no file takes the first receivers of the next larger mesh, or adds routers to the largest. */
    static Session session(int servers, int receivers) {
        List<Integer> sizes = IntStream.rangeClosed(1, MOST_RECEIVERS)
                .filter(size -> Files.exists(file(servers, size)))
                .boxed()
                .toList();
        int size = sizes.stream().filter(each -> each >= receivers).findFirst().orElse(sizes.get(sizes.size() - 1));
        Network network = Networks.read(file(servers, size));
        Stream<String> routers =
                network.nodes().stream().filter(node -> node.startsWith("v")).sorted();
        List<String> audience =
                Stream.concat(names("r", size), routers).limit(receivers).toList();
        return Session.of(network, names("s", servers).toList(), audience).withRates(JOIN_RATE, LEAVE_RATE);
    }

    private static Path file(int servers, int receivers) {
        return Path.of("data", "mesh-" + servers + "x" + receivers + ".csv");
    }

    private static Stream<String> names(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i);
    }
}
