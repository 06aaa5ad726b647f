package multicastlab.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.network.Metric;
import multicastlab.network.ShortestPaths;
import multicastlab.network.Text;
import multicastlab.progress.Progress;

/**
 * The least total delay under capacities and delay bounds, and with it the exact test of feasibility.
 *
 * <p>Trees may overlap, so each server can give all its receivers their least delay at once. What remains is to match
 * receivers to servers: a minimum-cost flow, solved by successive shortest paths. Each new receiver takes the cheapest
 * chain of moves that ends at a server with room. Prices on the full servers keep each move's cost from being negative.
 */
final class Assignment {
    private final AllocationProblem problem;
    private final DelayTable delays;
    private final int servers;
    private final int[] serverOf;
    private final List<List<Integer>> members = new ArrayList<>();
    private final double[] price;

    private Assignment(AllocationProblem problem) {
        this.problem = problem;
        delays = new DelayTable(problem);
        servers = problem.servers().size();
        serverOf = new int[problem.receivers().size()];
        price = new double[servers];
        problem.servers().forEach(server -> members.add(new ArrayList<>()));
    }

    static Allocation minimumDelay(AllocationProblem problem) {
        requireEachAlone(problem);
        if (!problem.hasCapacities()) {
            return Forests.nearestServer(problem, Metric.DELAY);
        }
        Assignment assignment = matched(problem);
        return assignment.delays.allocation(assignment.serverOf);
    }

    /** Throws an {@link InfeasibleException} unless some allocation exists. */
    static void requireFeasible(AllocationProblem problem) {
        requireEachAlone(problem);
        if (problem.hasCapacities()) {
            matched(problem);
        }
    }

    private static void requireEachAlone(AllocationProblem problem) {
        ShortestPaths fastest = ShortestPaths.from(problem.network().indexed(), Metric.DELAY, problem.serverNodes());
        Forests.requireReachable(problem, fastest::reaches);
        List<String> late = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (int receiver = 0; receiver < problem.receivers().size(); receiver++) {
            double least = fastest.distance(problem.receiverNodes()[receiver]);
            if (least > problem.allowedDelay(receiver)) {
                String name = problem.receivers().get(receiver);
                late.add(name);
                reasons.add(name + " (least delay " + Rounding.apart(least, ", bound ", problem.bound(receiver)) + ")");
            }
        }
        if (!late.isEmpty()) {
            throw new InfeasibleException(
                    late,
                    "no server is within the delay bound of " + Text.list(reasons)
                            + ". Raise the bound or add a nearer server.");
        }
    }

    private static Assignment matched(AllocationProblem problem) {
        long total = IntStream.range(0, problem.servers().size())
                .mapToLong(problem::capacity)
                .sum();
        if (total < problem.receivers().size()) {
            throw new InfeasibleException(
                    problem.receivers(),
                    "the total capacity is " + total + ", too little for "
                            + Text.count(problem.receivers().size(), "receiver") + " ("
                            + Text.list(problem.receivers()) + "). Raise a capacity or add a server.");
        }
        Assignment assignment = new Assignment(problem);
        try (Progress progress = Progress.start("Matching receivers to servers", assignment.serverOf.length)) {
            for (int receiver = 0; receiver < assignment.serverOf.length; receiver++) {
                assignment.add(receiver);
                progress.advance(1);
            }
        }
        return assignment;
    }

    private void add(int newcomer) {
        double[] length = new double[servers];
        Arrays.setAll(length, server -> delays.of(server, newcomer) + price[server]);
        int[] entrant = new int[servers];
        Arrays.fill(entrant, newcomer);
        boolean[] full = new boolean[servers];
        int end = nearest(length, full, newcomer);
        while (members.get(end).size() >= problem.capacity(end)) {
            full[end] = true;
            offerMoves(end, length, entrant, full);
            end = nearest(length, full, newcomer);
        }
        for (int server = 0; server < servers; server++) {
            price[server] += full[server] ? length[end] - length[server] : 0;
        }
        while (entrant[end] != newcomer) {
            int left = serverOf[entrant[end]];
            members.get(left).remove(Integer.valueOf(entrant[end]));
            join(entrant[end], end);
            end = left;
        }
        join(newcomer, end);
    }

    private void offerMoves(int from, double[] length, int[] entrant, boolean[] full) {
        for (int receiver : members.get(from)) {
            double start = length[from] - delays.of(from, receiver) - price[from];
            for (int to = 0; to < servers; to++) {
                double through = start + delays.of(to, receiver) + price[to];
                if (!full[to] && through < length[to]) {
                    length[to] = through;
                    entrant[to] = receiver;
                }
            }
        }
    }

    private void join(int receiver, int server) {
        serverOf[receiver] = server;
        members.get(server).add(receiver);
    }

    private int nearest(double[] length, boolean[] full, int newcomer) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int server = 0; server < servers; server++) {
            if (!full[server] && length[server] < least) {
                nearest = server;
                least = length[server];
            }
        }
        if (nearest < 0) {
            throw overloaded(full, newcomer);
        }
        return nearest;
    }

    /** Hall's condition fails: the newcomer and the members of the full servers have nowhere else to go. */
    private InfeasibleException overloaded(boolean[] full, int newcomer) {
        List<Integer> crowded = IntStream.range(0, servers)
                .filter(server -> full[server])
                .boxed()
                .toList();
        List<String> receivers = IntStream.rangeClosed(0, newcomer)
                .filter(receiver -> receiver == newcomer || full[serverOf[receiver]])
                .mapToObj(problem.receivers()::get)
                .toList();
        List<String> bounds = receivers.stream()
                .map(problem::delayBound)
                .filter(Double::isFinite)
                .map(Text::number)
                .distinct()
                .toList();
        return new InfeasibleException(
                receivers,
                Text.list(receivers) + " can reach only "
                        + Text.list(crowded.stream().map(problem.servers()::get).toList())
                        + (bounds.isEmpty() ? "" : " within the delay bound (" + Text.list(bounds) + ")")
                        + ", and the capacity there is " + (receivers.size() - 1) + ". Raise "
                        + (bounds.isEmpty() ? "" : "a bound or ") + "a capacity, or add a server.");
    }
}
