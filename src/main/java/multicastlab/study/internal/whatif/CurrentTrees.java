package multicastlab.study.internal.whatif;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.network.Forest;
import multicastlab.network.ForestBuilder;
import multicastlab.network.ShortestPaths;
import org.jgrapht.alg.connectivity.ConnectivityInspector;

/** The trees that an operator runs without a plan: each server's cheapest paths to its own receivers. */
public final class CurrentTrees {
    private CurrentTrees() {}

    /** A receiver takes its nearest server if none is named for it, or if the named one is gone or out of reach. */
    public static Allocation of(AllocationProblem problem, Map<String, String> named) {
        Allocation nearest = Allocators.shortestPath().allocate(problem);
        if (named.isEmpty()) {
            return nearest;
        }
        var parts = new ConnectivityInspector<>(problem.network().graph());
        Map<String, List<String>> audiences = problem.receivers().stream().collect(Collectors.groupingBy(receiver -> {
            String server = named.get(receiver);
            return server != null && problem.servers().contains(server) && parts.pathExists(server, receiver)
                    ? server
                    : nearest.serverOf(receiver);
        }));
        ForestBuilder trees = Forest.builder(problem.network(), problem.servers());
        audiences.forEach((server, audience) -> {
            ShortestPaths paths = problem.network().shortestPaths(server);
            audience.forEach(receiver -> trees.path(paths.pathTo(receiver)));
        });
        return Allocation.of(problem, trees.build());
    }
}
