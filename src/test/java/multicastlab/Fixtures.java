package multicastlab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleSupplier;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;

/** Networks and files that tests in several packages use. */
public final class Fixtures {
    private Fixtures() {}

    /** A file of the outside data; skips the test, and says so, where that data is absent. */
    public static Path shared(String name) {
        Path folder = Path.of("..", "shared");
        assumeTrue(Files.isDirectory(folder), "Skipped: ../shared is not there.");
        return folder.resolve(name);
    }

    /** The line of Figure 4. */
    public static Network line() {
        return Network.builder()
                .link("s1", "r1", 8)
                .link("r1", "r2", 5)
                .link("r2", "s2", 6)
                .build();
    }

    /** A connected network n0, n1, … whose three link values are drawn independently. */
    public static Network random(Random random, int nodes, int extraLinks, DoubleSupplier value) {
        NetworkBuilder network = Network.builder().node("n0");
        for (int i = 1; i < nodes + extraLinks; i++) {
            int one = i < nodes ? i : random.nextInt(nodes);
            int other = random.nextInt(Math.min(i, nodes));
            network.link(Link.of("n" + one, "n" + other, value.getAsDouble())
                    .withGraftCost(value.getAsDouble())
                    .withDelay(value.getAsDouble()));
        }
        return network.build();
    }
}
