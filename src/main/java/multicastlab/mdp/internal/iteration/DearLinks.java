package multicastlab.mdp.internal.iteration;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;

/**
 * Wins back the digits that links of 10⁹, written for "never", take from a solve. The states that use them have values
 * so large that their rounding drowns all others, although no good policy goes there.
 *
 * <p>So the model is solved again with such links capped. That only lowers costs, so its lower bound holds for the true
 * model. And if its policy never takes up a capped link, it truly costs what it seems to. If it does, the cap rises.
 */
final class DearLinks {
    private static final double SHARP_GAP = 2e-9;
    private static final double FIRST_CAP = 10;
    private static final double CAP_GROWTH = 30;

    private DearLinks() {}

    /** The solution as it is, unless dear links have blurred it. */
    static Solution sharpen(Model model, Solution blurred, Function<Model, Solution> solve) {
        for (double cap = FIRST_CAP; !blurred.isWithin(SHARP_GAP); cap *= CAP_GROWTH) {
            Model capped = model.cappedAt(cap);
            BitSet dear = dearStates(capped);
            if (dear.isEmpty()) {
                break;
            }
            Solution sharp = solve.apply(capped);
            if (neverEnters(sharp, dear)) {
                return merged(model.space(), sharp, blurred, dear);
            }
        }
        return blurred;
    }

    private static BitSet dearStates(Model capped) {
        StateSpace space = capped.space();
        BitSet dear = new BitSet();
        for (int block = 0; block < space.blocks(); block++) {
            StateSpace.Cursor state = space.cursorIn(block);
            for (int number = space.start(block); number < space.end(block); number++, state.advance()) {
                dear.set(number, capped.isCapped(state));
            }
        }
        return dear;
    }

    private static boolean neverEnters(Solution solution, BitSet dear) {
        for (int[] next : solution.next()) {
            for (int state = dear.nextClearBit(0); state < next.length; state = dear.nextClearBit(state + 1)) {
                if (dear.get(next[state])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The dear states keep their decisions and values from the true costs. */
    private static Solution merged(StateSpace space, Solution sharp, Solution blurred, BitSet dear) {
        long changed = 0;
        for (int block = 0; block < space.blocks(); block++) {
            int cheap = dear.nextClearBit(space.start(block));
            double shift = sharp.values()[cheap] - blurred.values()[cheap];
            for (int state = space.start(block); state < space.end(block); state++) {
                Solution source = dear.get(state) ? blurred : sharp;
                sharp.values()[state] = source.values()[state] + (dear.get(state) ? shift : 0);
                for (int receiver = 0; receiver < space.receivers(); receiver++) {
                    sharp.next()[receiver][state] = source.next()[receiver][state];
                    changed += sharp.next()[receiver][state] == blurred.next()[receiver][state] ? 0 : 1;
                }
            }
        }
        List<Solution.Round> rounds = new ArrayList<>(blurred.rounds());
        rounds.add(new Solution.Round(sharp.costRate(), (sharp.upper() - sharp.lower()) / 2, sharp.lower(), changed));
        return new Solution(
                sharp.next(),
                sharp.values(),
                sharp.valueError(),
                sharp.costRate(),
                sharp.lower(),
                sharp.upper(),
                rounds);
    }
}
