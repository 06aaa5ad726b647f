package multicastlab.allocation;

import java.util.stream.IntStream;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;
import multicastlab.network.Text;

/** The least delay from each server to each receiver, both numbered as in the problem's lists. */
final class DelayTable {
    private static final long MAX_PAIRS = 20_000_000;

    private final AllocationProblem problem;
    private final double[][] delays;

    DelayTable(AllocationProblem problem) {
        this.problem = problem;
        long pairs = (long) problem.servers().size() * problem.receivers().size();
        if (pairs > MAX_PAIRS) {
            throw new IllegalArgumentException(Text.format(
                    "This method holds a delay for each server and receiver, which makes %,d; the limit is %,d."
                            + " Use fewer servers.",
                    pairs, MAX_PAIRS));
        }
        delays = IntStream.range(0, problem.servers().size())
                .mapToObj(this::pathsFrom)
                .map(paths -> IntStream.of(problem.receiverNodes())
                        .mapToDouble(paths::distance)
                        .toArray())
                .toArray(double[][]::new);
    }

    private ShortestPaths pathsFrom(int server) {
        return ShortestPaths.from(problem.network().indexed(), Metric.DELAY, problem.serverNodes()[server]);
    }

    /** The delay; infinite if there is no path within the receiver's bound. */
    double of(int server, int receiver) {
        double delay = delays[server][receiver];
        return delay <= problem.allowedDelay(receiver) ? delay : Double.POSITIVE_INFINITY;
    }

    /** Serves each receiver from the given server, along that server's tree of least delays. */
    Allocation allocation(int[] serverOf) {
        Routes routes = new Routes(problem);
        IntStream.of(serverOf).distinct().forEach(server -> {
            ShortestPaths paths = pathsFrom(server);
            for (int receiver = 0; receiver < serverOf.length; receiver++) {
                if (serverOf[receiver] == server) {
                    routes.follow(receiver, server, paths::parentLink);
                }
            }
        });
        return routes.allocation();
    }
}
