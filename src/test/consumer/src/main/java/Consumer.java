import java.nio.file.Path;
import java.util.List;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.dynamic.Session;
import multicastlab.mdp.Mdp;
import multicastlab.network.io.Networks;
import multicastlab.notebook.Lab;

/** Uses the library with no kernel present. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] arguments) {
        var network = Networks.read(Path.of("two-receivers.csv"));
        var servers = List.of("s1", "s2");
        var receivers = List.of("r1", "r2");
        var allocation = Allocators.kmb().allocate(AllocationProblem.of(network, servers, receivers));
        var policy = Mdp.of(Session.of(network, servers, receivers)).alpha(0.5).solve();
        System.out.println("KMB cost " + allocation.cost());
        System.out.println("MDP cost rate " + policy.costRate());
        Lab.start();
        Lab.show(policy);
    }
}
