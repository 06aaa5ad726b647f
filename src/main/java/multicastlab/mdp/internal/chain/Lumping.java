package multicastlab.mdp.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import multicastlab.progress.Progress;

/**
 * A chain with each state lumped together with its likeliest successor. That at least halves the states, and removes
 * the fastest moves. Lumping again and again gives each time scale a level at which it is the fast one, so sweeps over
 * all levels converge however far apart the rates are (multilevel aggregation, after Horton and Leutenegger).
 */
final class Lumping {
    private static final int ON_PATH = -2;

    /** The lump of each state. */
    final int[] lumps;
    /** The sum of each lump's weights. */
    final double[] lumpWeights;
    /** The chain of lumps, if each lump's states are occupied in proportion to their weights. */
    final MarkovChain coarse;

    Lumping(MarkovChain chain, double[] weights) {
        lumps = new int[chain.size()];
        lumpWeights = new double[label(chain)];
        double[] restartChances = new double[lumpWeights.length];
        for (int state = 0; state < lumps.length; state++) {
            lumpWeights[lumps[state]] += weights[state];
            restartChances[lumps[state]] += chain.restartChances[state];
        }
        coarse = merge(chain, weights, restartChances);
    }

    /** Follows likeliest successors until they close a cycle, which starts a lump, or meet a lump. */
    private int label(MarkovChain chain) {
        Arrays.fill(lumps, -1);
        IntArrayList path = new IntArrayList();
        int count = 0;
        for (int state = 0; state < lumps.length; state++) {
            int at = state;
            for (; lumps[at] == -1; at = chain.likeliestNext(at)) {
                lumps[at] = ON_PATH;
                path.add(at);
            }
            int lump = lumps[at] == ON_PATH ? count++ : lumps[at];
            while (!path.isEmpty()) {
                lumps[path.popInt()] = lump;
            }
        }
        return count;
    }

    private MarkovChain merge(MarkovChain chain, double[] weights, double[] restartChances) {
        int count = lumpWeights.length;
        int[] firstMember = new int[count];
        int[] nextMember = new int[lumps.length];
        Arrays.fill(firstMember, -1);
        for (int state = lumps.length - 1; state >= 0; state--) {
            nextMember[state] = firstMember[lumps[state]];
            firstMember[lumps[state]] = state;
        }
        int[] first = new int[count + 1];
        int[] lastArcTo = new int[count];
        Arrays.fill(lastArcTo, -1);
        IntArrayList targets = new IntArrayList();
        DoubleArrayList rates = new DoubleArrayList();
        for (int lump = 0; lump < count; lump++) {
            Progress.checkInterrupt();
            for (int state = firstMember[lump]; state >= 0; state = nextMember[state]) {
                double share = weights[state] / lumpWeights[lump];
                for (int arc = chain.first[state]; arc < chain.first[state + 1]; arc++) {
                    int target = lumps[chain.targets[arc]];
                    if (lastArcTo[target] >= first[lump]) {
                        rates.elements()[lastArcTo[target]] += share * chain.rates[arc];
                    } else if (target != lump) {
                        lastArcTo[target] = targets.size();
                        targets.add(target);
                        rates.add(share * chain.rates[arc]);
                    }
                }
            }
            first[lump + 1] = targets.size();
        }
        return new MarkovChain(first, targets.toIntArray(), rates.toDoubleArray(), chain.restartRate, restartChances);
    }
}
