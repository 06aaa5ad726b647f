package multicastlab.allocation.internal.matching;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.network.ShortestPaths;

/** The least delay from each server to each receiver, both numbered as in the problem. */
final class DelayTable {
    private final IndexedProblem problem;
    private final double[][] delays;

    DelayTable(IndexedProblem problem) {
        this.problem = problem;
        delays = problem.leastDelaysTo(problem.receiverNodes());
    }

    /** The delay; infinite if there is no path within the receiver's bound. */
    double of(int server, int receiver) {
        double delay = delays[server][receiver];
        return delay <= problem.allowedDelay(receiver) ? delay : Double.POSITIVE_INFINITY;
    }

    /** The delay from the nearest server, whatever the bound; infinite if there is no path. */
    double least(int receiver) {
        return Arrays.stream(delays).mapToDouble(row -> row[receiver]).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The first of the servers with the least finite length, or -1. */
    int nearest(IntToDoubleFunction length) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int server = 0; server < delays.length; server++) {
            if (length.applyAsDouble(server) < least) {
                nearest = server;
                least = length.applyAsDouble(server);
            }
        }
        return nearest;
    }

    /** Serves each receiver from the given server, or none for -1, along that server's tree of least delays. */
    Routes routes(int[] serverOf) {
        Routes routes = new Routes(problem);
        IntStream.of(serverOf).filter(server -> server >= 0).distinct().forEach(server -> {
            ShortestPaths paths = problem.fastestFrom(server);
            for (int receiver = 0; receiver < serverOf.length; receiver++) {
                if (serverOf[receiver] == server) {
                    routes.follow(receiver, server, paths::parentLink);
                }
            }
        });
        return routes;
    }
}
