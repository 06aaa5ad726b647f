package multicastlab.mdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.progress.Parallel;
import multicastlab.progress.Progress;

/**
 * Numbers the states of a session. A block is the set of present receivers, as a bit mask, and its states are numbered
 * consecutively, counting through the servers with the first receiver as the lowest digit.
 *
 * <p>Blocks with an even number of receivers come first. Every event leads from an even block to an odd one or back,
 * so either half can be updated from the other in parallel.
 */
final class StateSpace {
    /** Enough work to be worth a task. It is fixed, so that sums do not depend on the number of threads. */
    private static final int STATES_PER_TASK = 16_384;

    private final int[][] options;
    private final int servers;
    private final int[] start;
    private final int[] size;
    private final int[] blocks;
    private final int[] taskStarts;
    private final int evenTasks;
    private final int states;

    StateSpace(Session session) {
        options = options(session);
        servers = session.servers().size();
        start = new int[1 << options.length];
        size = new int[start.length];
        size[0] = 1;
        for (int block = 1; block < size.length; block++) {
            size[block] = size[block & (block - 1)] * options[Integer.numberOfTrailingZeros(block)].length;
        }
        blocks = IntStream.concat(withParity(0), withParity(1)).toArray();
        List<Integer> cuts = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < blocks.length; i++) {
            start[blocks[i]] = next;
            if (i == 0
                    || i == blocks.length / 2
                    || next - start[blocks[cuts.get(cuts.size() - 1)]] >= STATES_PER_TASK) {
                cuts.add(i);
            }
            next += size[blocks[i]];
        }
        cuts.add(blocks.length);
        taskStarts = cuts.stream().mapToInt(Integer::intValue).toArray();
        evenTasks = cuts.indexOf(blocks.length / 2);
        states = next;
    }

    /** For each receiver, the servers that can reach it, counted from 0. */
    static int[][] options(Session session) {
        List<String> servers = session.servers();
        return session.receivers().stream()
                .map(receiver -> IntStream.range(0, servers.size())
                        .filter(i ->
                                Double.isFinite(session.routes(servers.get(i)).distanceTo(receiver)))
                        .toArray())
                .toArray(int[][]::new);
    }

    private IntStream withParity(int parity) {
        return IntStream.range(0, start.length).filter(block -> Integer.bitCount(block) % 2 == parity);
    }

    int receivers() {
        return options.length;
    }

    int servers() {
        return servers;
    }

    int[] options(int receiver) {
        return options[receiver];
    }

    int states() {
        return states;
    }

    /** The number of states in even blocks, which are numbered first. */
    int evenStates() {
        return start[1];
    }

    int blocks() {
        return start.length;
    }

    int start(int block) {
        return start[block];
    }

    /** The number after the block's last state. */
    int end(int block) {
        return start[block] + size[block];
    }

    int size(int block) {
        return size[block];
    }

    /** How far apart two states of a block are that differ by one in this receiver's digit. */
    int stride(int block, int receiver) {
        return size[block & ((1 << receiver) - 1)];
    }

    void forEachBlock(IntConsumer action) {
        forTasks(0, taskStarts.length - 1, action);
    }

    void forEvenBlocks(IntConsumer action) {
        forTasks(0, evenTasks, action);
    }

    void forOddBlocks(IntConsumer action) {
        forTasks(evenTasks, taskStarts.length - 1, action);
    }

    private void forTasks(int from, int to, IntConsumer action) {
        if (states <= STATES_PER_TASK) {
            Progress.checkInterrupt();
            forBlocks(taskStarts[from], taskStarts[to], action);
        } else {
            Parallel.forEach(
                    to - from, task -> forBlocks(taskStarts[from + task], taskStarts[from + task + 1], action));
        }
    }

    private void forBlocks(int from, int to, IntConsumer action) {
        for (int i = from; i < to; i++) {
            action.accept(blocks[i]);
        }
    }

    int blockOf(int state) {
        int low = 0;
        int high = blocks.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (start[blocks[middle]] <= state) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return blocks[low];
    }

    /** The number of a state that fits the session. */
    int number(State state) {
        int block = 0;
        int offset = 0;
        for (int receiver = 0; receiver < options.length; receiver++) {
            if (state.server(receiver) > 0) {
                offset += size[block] * Arrays.binarySearch(options[receiver], state.server(receiver) - 1);
                block |= 1 << receiver;
            }
        }
        return start[block] + offset;
    }

    boolean contains(State state) {
        return state.size() == options.length
                && IntStream.range(0, options.length)
                        .allMatch(
                                i -> state.server(i) == 0 || Arrays.binarySearch(options[i], state.server(i) - 1) >= 0);
    }

    State state(int number) {
        Assignment assignment = Assignment.of(this, number);
        return State.of(IntStream.range(0, options.length)
                .map(receiver -> assignment.has(receiver) ? assignment.serverOf(receiver) + 1 : 0)
                .toArray());
    }
}
