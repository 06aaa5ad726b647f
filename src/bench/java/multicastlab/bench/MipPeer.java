package multicastlab.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import multicastlab.allocation.AllocationProblem;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.ShortestPaths;

/** The MIP solver HiGHS, run by {@code src/bench/python/mip.py} in a process of its own. */
final class MipPeer {
    /** The cheapest plan that it found, its lower bound, and its time without building the model. */
    record Answer(double cost, double bound, double seconds) {
        boolean isProven() {
            return cost <= bound * (1 + 1e-5);
        }
    }

    private MipPeer() {}

    /** For a connected network. */
    static Answer solve(AllocationProblem problem, int seconds) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        File input = new File("build/bench/mip-problem.json");
        File output = new File("build/bench/mip-result.json");
        json.writeValue(input, describe(problem, seconds));
        Process process = new ProcessBuilder(
                        System.getProperty("bench.python"),
                        "src/bench/python/mip.py",
                        input.getPath(),
                        output.getPath())
                .inheritIO()
                .start();
        try {
            Agreement.require(process.waitFor() == 0, "HiGHS gave no answer");
        } finally {
            process.destroyForcibly();
        }
        return json.readValue(output, Answer.class);
    }

    private static Map<String, Object> describe(AllocationProblem problem, int seconds) {
        Network network = problem.network();
        List<String> nodes = network.nodes();
        return Map.of(
                "seconds", seconds,
                "links",
                        network.links().stream()
                                .map(link -> List.of(
                                        nodes.indexOf(link.from()),
                                        nodes.indexOf(link.to()),
                                        link.cost(),
                                        link.delay()))
                                .toList(),
                "servers",
                        problem.servers().stream()
                                .map(server -> site(network, server, problem.capacity(server)))
                                .toList(),
                "receivers",
                        problem.receivers().stream()
                                .map(receiver -> site(network, receiver, problem.delayBound(receiver)))
                                .toList());
    }

    private static Map<String, Object> site(Network network, String node, double limit) {
        ShortestPaths paths = network.shortestPaths(node, Metric.DELAY);
        Map<String, Object> site = new HashMap<>();
        site.put("node", network.nodes().indexOf(node));
        site.put("delays", network.nodes().stream().map(paths::distanceTo).toList());
        if (limit < AllocationProblem.UNLIMITED) {
            site.put("limit", limit);
        }
        return site;
    }
}
