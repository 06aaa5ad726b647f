package multicastlab.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.network.Forest;
import multicastlab.network.Link;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The MDP as a textbook has it: every state, every choice, and a dense linear system for each policy. It shares no code
 * with the library's solver. A policy is, for each state and receiver, the place of a choice in that event's list.
 */
public final class DenseMdp {
    private record Choice(int next, double transitionCost) {}

    private final Session session;
    private final double alpha;
    private final List<State> states = new ArrayList<>();
    private final double[] treeCosts;
    private final List<List<List<Choice>>> choices = new ArrayList<>();

    public DenseMdp(Session session, double alpha, boolean switching) {
        this.session = session;
        this.alpha = alpha;
        addStates(State.empty(session.receivers().size()), 0);
        List<Forest> forests = states.stream().map(session::forest).toList();
        treeCosts = forests.stream().mapToDouble(Forest::cost).toArray();
        List<BitSet> links = forests.stream().map(this::linksByTree).toList();
        for (int from = 0; from < states.size(); from++) {
            List<List<Choice>> events = new ArrayList<>();
            session.receivers().forEach(receiver -> events.add(new ArrayList<>()));
            for (int to = 0; to < states.size(); to++) {
                int receiver = event(states.get(from), states.get(to), switching);
                if (receiver >= 0) {
                    events.get(receiver).add(new Choice(to, graftCost(links.get(from), links.get(to))));
                }
            }
            choices.add(events);
        }
    }

    private void addStates(State state, int receiver) {
        if (receiver == state.size()) {
            states.add(state);
            return;
        }
        addStates(state, receiver + 1);
        for (int server = 1; server <= session.servers().size(); server++) {
            if (Double.isFinite(session.routes(session.servers().get(server - 1))
                    .distanceTo(session.receivers().get(receiver)))) {
                addStates(state.with(receiver, server), receiver + 1);
            }
        }
    }

    private BitSet linksByTree(Forest forest) {
        List<Link> all = session.network().links();
        BitSet links = new BitSet();
        for (int server = 0; server < session.servers().size(); server++) {
            for (Link link : forest.links(session.servers().get(server))) {
                links.set(server * all.size() + all.indexOf(link));
            }
        }
        return links;
    }

    private double graftCost(BitSet from, BitSet to) {
        List<Link> all = session.network().links();
        BitSet changed = (BitSet) from.clone();
        changed.xor(to);
        return changed.stream()
                .mapToDouble(bit -> all.get(bit % all.size()).graftCost())
                .sum();
    }

    /** The one receiver whose join or leave can lead from a state to another, or -1. */
    private static int event(State from, State to, boolean switching) {
        int mover = -1;
        for (int i = 0; i < from.size(); i++) {
            boolean moves = (from.server(i) == 0) != (to.server(i) == 0);
            if (moves ? mover >= 0 : !switching && from.server(i) != to.server(i)) {
                return -1;
            }
            mover = moves ? i : mover;
        }
        return mover;
    }

    private double rate(int state, int receiver) {
        String name = session.receivers().get(receiver);
        return states.get(state).server(receiver) == 0 ? session.joinRate(name) : session.leaveRate(name);
    }

    /** The cost rate in place 0, where the empty state's value of 0 would be, and then the relative values. */
    private double[] evaluate(int[][] policy) {
        double[][] matrix = new double[states.size()][states.size()];
        double[] costs = new double[states.size()];
        for (int state = 0; state < states.size(); state++) {
            costs[state] = alpha * treeCosts[state];
            for (int receiver = 0; receiver < policy[state].length; receiver++) {
                Choice choice = choices.get(state).get(receiver).get(policy[state][receiver]);
                costs[state] += (1 - alpha) * rate(state, receiver) * choice.transitionCost;
                matrix[state][state] += rate(state, receiver);
                matrix[state][choice.next] -= rate(state, receiver);
            }
            matrix[state][0] = 1;
        }
        RealMatrix equations = new Array2DRowRealMatrix(matrix, false);
        DecompositionSolver solver = new LUDecomposition(equations, 0).getSolver();
        RealVector right = new ArrayRealVector(costs, false);
        RealVector solution = solver.solve(right);
        // Elimination spreads the rounding of a state that costs 10⁹ to all others. Refinement takes it out again.
        for (int round = 0; round < 2; round++) {
            solution = solution.add(solver.solve(right.subtract(equations.operate(solution))));
        }
        return solution.toArray();
    }

    private double worth(Choice choice, double[] solution) {
        return (1 - alpha) * choice.transitionCost + (choice.next == 0 ? 0 : solution[choice.next]);
    }

    /** The optimal cost rate by Howard's policy iteration, from the policy that puts everyone on the first server. */
    public double byPolicyIteration() {
        int[][] policy = new int[states.size()][session.receivers().size()];
        while (true) {
            double[] solution = evaluate(policy);
            boolean changed = false;
            for (int state = 0; state < policy.length; state++) {
                for (int receiver = 0; receiver < policy[state].length; receiver++) {
                    List<Choice> options = choices.get(state).get(receiver);
                    for (int option = 0; option < options.size(); option++) {
                        double current = worth(options.get(policy[state][receiver]), solution);
                        if (worth(options.get(option), solution) < current - 1e-9 * (1 + Math.abs(current))) {
                            policy[state][receiver] = option;
                            changed = true;
                        }
                    }
                }
            }
            if (!changed) {
                return solution[0];
            }
        }
    }

    /** The optimal cost rate by trying every policy, apart from its decisions in states that it never reaches. */
    public double byEnumeration() {
        return cheapest(new int[states.size()][session.receivers().size()], List.of(0), 0);
    }

    private double cheapest(int[][] policy, List<Integer> reached, int decided) {
        int receivers = session.receivers().size();
        if (decided == reached.size() * receivers) {
            return evaluate(policy)[0];
        }
        int state = reached.get(decided / receivers);
        List<Choice> options = choices.get(state).get(decided % receivers);
        return IntStream.range(0, options.size())
                .mapToDouble(option -> {
                    policy[state][decided % receivers] = option;
                    List<Integer> more = new ArrayList<>(reached);
                    if (!more.contains(options.get(option).next)) {
                        more.add(options.get(option).next);
                    }
                    return cheapest(policy, more, decided + 1);
                })
                .min()
                .orElseThrow();
    }
}
