package multicastlab.mdp.internal.iteration;

import java.util.Arrays;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;

/**
 * Finds the candidate of one block with the least transition cost plus relative value, by branch and bound.
 *
 * <p>With c the graft cost of trees, going from S to T costs 2c(S ∪ T) − c(S) − c(T). The part that depends on T alone
 * is its key, value(T) − c(T), weighted by 1 − α. A search tree fixes one receiver's server per level and holds the
 * least key below each node. The union only grows on the way down, so the two together bound all that lies below.
 */
final class SwitchSearch {
    private final StateSpace space;
    private final Model model;
    private final double beta;
    private final double[] values;
    private final double[] keys;
    private final double tolerance;
    private final int start;
    /** The receivers that have a choice, highest digit first, so that leaves are in the order of the states. */
    private final int[] choosers;
    /** Where each level of the search tree starts in the keys. */
    private final int[] levels;
    /** For each server, the block's receivers that no other server reaches. */
    private final int[] captives;

    private final int[] unions;
    private double toBeat;
    private double foundUnion;
    private double sourceCost;
    private int found;

    SwitchSearch(Model model, int block, double[] values, double[] keys, double tolerance) {
        this.space = model.space();
        this.model = model;
        this.beta = model.beta();
        this.values = values;
        this.keys = keys;
        this.tolerance = tolerance;
        start = space.start(block);
        captives = new int[space.servers()];
        unions = new int[space.servers()];
        int[] withChoice = new int[space.receivers()];
        int count = 0;
        for (int receiver = space.receivers() - 1; receiver >= 0; receiver--) {
            if (StateSpace.has(block, receiver) && space.options(receiver).length == 1) {
                captives[space.options(receiver)[0]] |= 1 << receiver;
            } else if (StateSpace.has(block, receiver)) {
                withChoice[count++] = receiver;
            }
        }
        choosers = Arrays.copyOf(withChoice, count);
        levels = new int[count + 1];
        levels[0] = 2 * start;
        int width = 1;
        for (int level = 0; level < count; level++) {
            levels[level + 1] = levels[level] + width;
            width *= space.options(choosers[level]).length;
        }
    }

    void addCandidate(int number, StateSpace.Cursor state) {
        double key = values[number] - beta * model.graftCost(state);
        int node = number - start;
        for (int level = choosers.length; level >= 0 && key < keys[levels[level] + node]; level--) {
            keys[levels[level] + node] = key;
            node /= level == 0 ? 1 : space.options(choosers[level - 1]).length;
        }
    }

    /** Whether going from a state to some candidate comes to less than this total, by more than the tolerance. */
    boolean beats(StateSpace.Cursor from, double total) {
        double union = 0;
        for (int server = 0; server < unions.length; server++) {
            unions[server] = from.served(server) | captives[server];
            union += model.graftCost(server, unions[server]);
        }
        sourceCost = model.graftCost(from);
        toBeat = total + beta * sourceCost - tolerance;
        found = -1;
        if (keys[levels[0]] + 2 * beta * union < toBeat) {
            descend(from, 0, 0, union);
        }
        return found >= 0;
    }

    private void descend(StateSpace.Cursor from, int level, int node, double union) {
        if (level == choosers.length) {
            found = node;
            foundUnion = union;
            toBeat = keys[levels[level] + node] + 2 * beta * union - tolerance;
            return;
        }
        int receiver = choosers[level];
        int[] options = space.options(receiver);
        // Staying comes first: it is the likeliest, and it wins ties.
        int digit = from.digit(receiver);
        for (int tried = 0; tried < options.length; tried++, digit = digit + 1 == options.length ? 0 : digit + 1) {
            int child = node * options.length + digit;
            double key = keys[levels[level + 1] + child];
            if (key + 2 * beta * union < toBeat) {
                int server = options[digit];
                int before = unions[server];
                int after = before | 1 << receiver;
                double grown = union + (model.graftCost(server, after) - model.graftCost(server, before));
                if (key + 2 * beta * grown < toBeat) {
                    unions[server] = after;
                    descend(from, level + 1, child, grown);
                    unions[server] = before;
                }
            }
        }
    }

    /** The best candidate of the last successful search. */
    int target() {
        return start + found;
    }

    /** The weighted graft and prune cost of reaching it. */
    double cost() {
        double targetCost = values[target()] - keys[levels[choosers.length] + found];
        return Math.max(0, beta * (2 * foundUnion - sourceCost) - targetCost);
    }
}
