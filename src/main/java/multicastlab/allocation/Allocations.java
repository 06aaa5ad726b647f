package multicastlab.allocation;

import java.util.function.IntUnaryOperator;
import multicastlab.allocation.internal.model.DisjointTrees;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import multicastlab.network.Forest;
import multicastlab.network.ForestBuilder;

/** Turns what an engine found into a checked allocation. */
final class Allocations {
    private Allocations() {}

    /** The trees without the links that no receiver needs. */
    static Allocation of(AllocationProblem problem, DisjointTrees trees) {
        IndexedProblem indexed = problem.indexed();
        Feasibility.requireReachable(problem, node -> trees.server(node) >= 0);
        ForestBuilder forest = Forest.builder(problem.network(), problem.servers());
        IntUnaryOperator parent = node -> indexed.otherEnd(trees.parentLink(node), node);
        for (int receiver : indexed.receiverNodes()) {
            forest.serve(receiver, indexed.serverNodes()[trees.server(receiver)], parent);
        }
        return Allocation.of(problem, forest.build());
    }

    /** The routes as an allocation. Only a greedy method leaves receivers waiting. */
    static Allocation of(AllocationProblem problem, Routes routes) {
        if (routes.waiting().length > 0) {
            throw GreedyStuckException.at(problem, routes.waiting());
        }
        IndexedProblem indexed = problem.indexed();
        ForestBuilder forest = Forest.builder(problem.network(), problem.servers());
        for (int receiver = 0; receiver < indexed.receiverCount(); receiver++) {
            int server = routes.server(receiver);
            IntUnaryOperator parent = node -> indexed.otherEnd(routes.parentLink(server, node), node);
            forest.serve(indexed.receiverNodes()[receiver], indexed.serverNodes()[server], parent);
        }
        return Allocation.of(problem, forest.build());
    }
}
