package multicastlab.study.internal.checks;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.topology.Draw;
import multicastlab.topology.Waxman;

/** The feasible problems of a check. They grow, and the awkward ones come in the second half. */
final class SmallProblems {
    private static final int WHOLE_COST_DRAWS = 4000;
    /** After so many draws, the largest cost that may be drawn rises by 1. */
    private static final int DRAWS_PER_STEP = 20;

    private SmallProblems() {}

    static List<AllocationProblem> list(int count, boolean constrained) {
        return IntStream.range(0, count)
                .mapToObj(seed -> {
                    AllocationProblem problem = problem(seed, 4 + 9 * seed / count, 2 * seed >= count);
                    return constrained ? constrain(problem, seed) : problem;
                })
                .toList();
    }

    private static AllocationProblem problem(int seed, int nodes, boolean awkward) {
        Random random = new Random(seed * 7919L);
        // Without positions, a counterexample is laid out afresh, which is easier to read than random points.
        NetworkBuilder builder = Network.builder();
        int least = awkward && random.nextBoolean() ? 0 : 1;
        for (Link drawn : Waxman.of(nodes, 0.7, 0.7).generate(seed).network().links()) {
            Link link = drawn.withCost(least + random.nextInt(9));
            builder.link(awkward ? link.withDelay(least + random.nextInt(9)) : link);
        }
        Network network = builder.build();
        Draw draw = Draw.anywhere(network);
        List<String> servers = draw.servers(1 + random.nextInt(Math.min(3, nodes / 2)), seed);
        Draw rest = awkward ? draw : draw.without(servers);
        return AllocationProblem.of(network, servers, rest.receivers(1 + random.nextInt(nodes / 2), seed));
    }

    /** In turn: the least capacity that will do, a bound that the fastest allocation just meets, and both. */
    private static AllocationProblem constrain(AllocationProblem plain, int seed) {
        int share = (plain.receivers().size() - 1) / plain.servers().size() + 1;
        AllocationProblem problem = seed % 3 == 1 ? plain : plain.withCapacity(share);
        return seed % 3 == 0
                ? problem
                : problem.withDelayBound(
                        Allocators.minimumDelay().allocate(problem).maxDelay());
    }

    static AllocationProblem withIsland(AllocationProblem problem) {
        return AllocationProblem.of(
                problem.network().withLink(Link.of("island", "shore", 2)),
                Stream.concat(problem.servers().stream(), Stream.of("island")).toList(),
                Stream.concat(problem.receivers().stream(), Stream.of("shore")).toList());
    }

    /** The networks that lack one of these nodes, those that lack one link, and the one whose delays are its costs. */
    static Stream<Network> smaller(Network network, Stream<String> spareNodes) {
        Stream<Network> fewerLinks = network.links().stream().map(link -> network.withoutLink(link.from(), link.to()));
        Stream<Network> withoutDelays = network.links().stream().anyMatch(Link::hasOwnDelay)
                ? Stream.of(network.withLinks(link -> Link.of(link.from(), link.to(), link.cost())))
                : Stream.empty();
        return Stream.concat(Stream.concat(spareNodes.map(network::withoutNode), fewerLinks), withoutDelays);
    }

    /** The same links with whole costs, small ones first. No two sets of links cost the same, so no paths tie. */
    static Stream<Network> withWholeCosts(Network network) {
        Random random = new Random(1);
        return IntStream.range(0, WHOLE_COST_DRAWS)
                .mapToObj(draw -> network.withCosts(link -> 1 + random.nextInt(9 + draw / DRAWS_PER_STEP)))
                .filter(SmallProblems::hasNoTies);
    }

    private static boolean hasNoTies(Network network) {
        Set<Double> sums = new HashSet<>(Set.of(0.0));
        for (Link link : network.links()) {
            for (double sum : List.copyOf(sums)) {
                if (!sums.add(sum + link.cost())) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The problem in which a server or receiver is a mere router, if that leaves one of each. */
    static Stream<AllocationProblem> withoutRoles(AllocationProblem problem, String node) {
        List<String> servers =
                problem.servers().stream().filter(name -> !name.equals(node)).toList();
        List<String> receivers =
                problem.receivers().stream().filter(name -> !name.equals(node)).toList();
        boolean same = servers.equals(problem.servers()) && receivers.equals(problem.receivers());
        if (same || servers.isEmpty() || receivers.isEmpty()) {
            return Stream.empty();
        }
        AllocationProblem smaller = AllocationProblem.of(problem.network(), servers, receivers);
        for (String server : servers) {
            smaller = smaller.withCapacity(server, problem.capacity(server));
        }
        for (String receiver : receivers) {
            smaller = smaller.withDelayBound(receiver, problem.delayBound(receiver));
        }
        return Stream.of(smaller);
    }
}
