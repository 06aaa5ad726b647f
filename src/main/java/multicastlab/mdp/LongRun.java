package multicastlab.mdp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.mdp.internal.chain.MarkovChain;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.progress.Progress;

/** Where a policy spends its time: the states reachable from the empty one, their probabilities, and the two costs. */
final class LongRun {
    private final Model model;
    private final int[] states;
    private final double[] probabilities;
    private double treeCost;
    private double transitionCostRate;

    LongRun(Model model, int[][] next) {
        this.model = model;
        states = reachable(next);
        List<int[]> targets = new ArrayList<>();
        List<double[]> rates = new ArrayList<>();
        for (int state : states) {
            Progress.checkInterrupt();
            int block = model.space().blockOf(state);
            targets.add(Arrays.stream(next)
                    .mapToInt(after -> Arrays.binarySearch(states, after[state]))
                    .toArray());
            rates.add(IntStream.range(0, next.length)
                    .mapToDouble(receiver -> model.rate(block, receiver))
                    .toArray());
        }
        probabilities = MarkovChain.of(targets, rates).longRunShares();
        for (int place = 0; place < states.length; place++) {
            addCosts(place, next, rates.get(place));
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

    private void addCosts(int place, int[][] next, double[] rates) {
        Progress.checkInterrupt();
        StateSpace.Cursor state = model.space().cursorAt(states[place]);
        treeCost += probabilities[place] * model.treeCost(state);
        for (int receiver = 0; receiver < next.length; receiver++) {
            StateSpace.Cursor after = model.space().cursorAt(next[receiver][states[place]]);
            transitionCostRate += probabilities[place] * rates[receiver] * model.transitionCost(state, after);
        }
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
