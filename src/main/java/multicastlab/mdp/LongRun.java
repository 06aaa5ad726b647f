package multicastlab.mdp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import multicastlab.progress.Progress;

/** Where a policy spends its time: the states reachable from the empty one, their probabilities, and the two costs. */
final class LongRun {
    private static final int MAX_ELIMINATED_STATES = 1000;
    private static final int MAX_CORRECTIONS = 8;
    private static final double ACCURACY = 1e-14;

    private final Model model;
    private final int[] states;
    private final int[] blocks;
    /** The next state's place in {@link #states}, by receiver and place. */
    private final int[][] successors;

    private final double[] probabilities;
    private double treeCost;
    private double transitionCostRate;

    LongRun(Model model, int[][] next) {
        this.model = model;
        states = reachable(next);
        blocks = Arrays.stream(states).map(model.space()::blockOf).toArray();
        int[] places = new int[model.space().states()];
        for (int i = 0; i < states.length; i++) {
            places[states[i]] = i;
        }
        successors = Arrays.stream(next)
                .map(targets -> Arrays.stream(states)
                        .map(state -> places[targets[state]])
                        .toArray())
                .toArray(int[][]::new);
        probabilities = states.length <= MAX_ELIMINATED_STATES ? byElimination() : byIteration();
        normaliseBlocks(probabilities);
        for (int i = 0; i < states.length; i++) {
            probabilities[i] *= model.presence().probability(blocks[i]);
            addCosts(i, next);
        }
    }

    /** The sorted numbers of the states that a policy reaches from the empty one. */
    static int[] reachable(int[][] next) {
        BitSet seen = new BitSet();
        IntArrayList pending = IntArrayList.of(0);
        seen.set(0);
        while (!pending.isEmpty()) {
            Progress.checkInterrupt();
            int state = pending.popInt();
            for (int[] targets : next) {
                if (!seen.get(targets[state])) {
                    seen.set(targets[state]);
                    pending.push(targets[state]);
                }
            }
        }
        return seen.stream().toArray();
    }

    private void addCosts(int place, int[][] next) {
        Progress.checkInterrupt();
        Assignment state = Assignment.of(model.space(), states[place]);
        treeCost += probabilities[place] * model.occupancy().of(state);
        for (int receiver = 0; receiver < next.length; receiver++) {
            Assignment after = Assignment.of(model.space(), next[receiver][states[place]]);
            transitionCostRate += probabilities[place]
                    * model.presence().rate(blocks[place], receiver)
                    * model.graft().between(state, after);
        }
    }

    /** Grassmann, Taksar and Heyman's elimination. It never subtracts, so no spread of rates costs it digits. */
    private double[] byElimination() {
        int count = states.length;
        double[][] rates = new double[count][count];
        for (int from = 0; from < count; from++) {
            for (int receiver = 0; receiver < successors.length; receiver++) {
                rates[from][successors[receiver][from]] += model.presence().rate(blocks[from], receiver);
            }
        }
        for (int last = count - 1; last > 0; last--) {
            Progress.checkInterrupt();
            double[] out = rates[last];
            double total = Arrays.stream(out, 0, last).sum();
            for (int from = 0; from < last; from++) {
                double[] row = rates[from];
                double share = row[last] / total;
                row[last] = share;
                for (int to = 0; share > 0 && to < last; to++) {
                    row[to] += share * out[to];
                }
            }
        }
        double[] weights = new double[count];
        weights[0] = 1;
        for (int to = 1; to < count; to++) {
            for (int from = 0; from < to; from++) {
                weights[to] += weights[from] * rates[from][to];
            }
        }
        return weights;
    }

    /**
     * Solves for each state's share of its block. Presence is reversible, so the last event before a block was a
     * receiver's with the same chance as the next one is. That keeps rare blocks as accurate as common ones.
     */
    private double[] byIteration() {
        double[] shares = new double[states.length];
        Arrays.fill(shares, 1);
        normaliseBlocks(shares);
        double[] totalRates =
                Arrays.stream(blocks).mapToDouble(model.presence()::rate).toArray();
        BiCgStab.Operator imbalance = (in, out) -> {
            Arrays.fill(out, 0);
            for (int receiver = 0; receiver < successors.length; receiver++) {
                Progress.checkInterrupt();
                for (int from = 0; from < in.length; from++) {
                    out[successors[receiver][from]] +=
                            in[from] * model.presence().rate(blocks[from] ^ 1 << receiver, receiver);
                }
            }
            Arrays.setAll(out, i -> in[i] - out[i] / totalRates[i]);
        };
        BiCgStab solver = new BiCgStab(states.length);
        double[] errors = new double[states.length];
        for (int round = 0; round < MAX_CORRECTIONS; round++) {
            imbalance.apply(shares, errors);
            if (Arrays.stream(errors).allMatch(error -> Math.abs(error) <= 10 * ACCURACY)) {
                return shares;
            }
            double[] correction = solver.solve(imbalance, errors, ACCURACY);
            Arrays.setAll(shares, i -> Math.max(Double.MIN_NORMAL, shares[i] - correction[i]));
            normaliseBlocks(shares);
        }
        throw new IllegalStateException(
                "The long-run probabilities of this policy did not converge. Bring the rates closer together.");
    }

    private void normaliseBlocks(double[] weights) {
        double[] sums = new double[model.space().blocks()];
        for (int i = 0; i < weights.length; i++) {
            sums[blocks[i]] += weights[i];
        }
        Arrays.setAll(weights, i -> weights[i] / sums[blocks[i]]);
    }

    /** The sorted numbers of the reachable states. */
    int[] states() {
        return states;
    }

    double probability(int state) {
        int place = Arrays.binarySearch(states, state);
        return place < 0 ? 0 : probabilities[place];
    }

    double treeCost() {
        return treeCost;
    }

    double transitionCostRate() {
        return transitionCostRate;
    }
}
