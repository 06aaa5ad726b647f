package multicastlab.mdp.internal.model;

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
public final class StateSpace {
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
    public static int[][] options(Session session) {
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

    public int receivers() {
        return options.length;
    }

    public int servers() {
        return servers;
    }

    public int[] options(int receiver) {
        return options[receiver];
    }

    public int states() {
        return states;
    }

    /** The number of states in even blocks, which are numbered first. */
    public int evenStates() {
        return start[1];
    }

    public int blocks() {
        return start.length;
    }

    public int start(int block) {
        return start[block];
    }

    /** The number after the block's last state. */
    public int end(int block) {
        return start[block] + size[block];
    }

    /** How far apart two states of a block are that differ by one in this receiver's digit. */
    public int stride(int block, int receiver) {
        return size[block & ((1 << receiver) - 1)];
    }

    public void forEachBlock(IntConsumer action) {
        forTasks(0, taskStarts.length - 1, action);
    }

    public void forEvenBlocks(IntConsumer action) {
        forTasks(0, evenTasks, action);
    }

    public void forOddBlocks(IntConsumer action) {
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

    public int blockOf(int state) {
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
    public int number(State state) {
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

    public boolean contains(State state) {
        return state.size() == options.length
                && IntStream.range(0, options.length)
                        .allMatch(
                                i -> state.server(i) == 0 || Arrays.binarySearch(options[i], state.server(i) - 1) >= 0);
    }

    public State state(int number) {
        Cursor at = cursorAt(number);
        return State.of(IntStream.range(0, options.length)
                .map(receiver -> has(at.block, receiver) ? options[receiver][at.digit(receiver)] + 1 : 0)
                .toArray());
    }

    /** Whether a receiver is present in a block. */
    public static boolean has(int block, int receiver) {
        return (block >> receiver & 1) != 0;
    }

    /** A cursor at the first state of a block. */
    public Cursor cursorIn(int block) {
        return new Cursor(block);
    }

    public Cursor cursorAt(int state) {
        Cursor cursor = new Cursor(blockOf(state));
        cursor.moveTo(state);
        return cursor;
    }

    /** A cursor over the states of one block. It keeps each server's receivers as a bit mask, without dividing. */
    public final class Cursor {
        private final int block;
        private final int[] digits;
        private final int[] served;

        private Cursor(int block) {
            this.block = block;
            digits = new int[receivers()];
            served = new int[servers];
            for (int rest = block; rest != 0; rest &= rest - 1) {
                served[options(Integer.numberOfTrailingZeros(rest))[0]] |= Integer.lowestOneBit(rest);
            }
        }

        /** A receiver's place among its options. */
        public int digit(int receiver) {
            return digits[receiver];
        }

        /** The receivers that take a server. */
        public int served(int server) {
            return served[server];
        }

        /** Goes on to the next state, and from the last to the first. */
        public void advance() {
            for (int rest = block; rest != 0; rest &= rest - 1) {
                int receiver = Integer.numberOfTrailingZeros(rest);
                if (digits[receiver] + 1 < options(receiver).length) {
                    set(receiver, digits[receiver] + 1);
                    return;
                }
                set(receiver, 0);
            }
        }

        public void moveTo(int state) {
            int offset = state - start(block);
            for (int rest = block; rest != 0; rest &= rest - 1) {
                int receiver = Integer.numberOfTrailingZeros(rest);
                int radix = options(receiver).length;
                set(receiver, offset % radix);
                offset /= radix;
            }
        }

        private void set(int receiver, int digit) {
            int[] choices = options[receiver];
            served[choices[digits[receiver]]] ^= 1 << receiver;
            served[choices[digit]] ^= 1 << receiver;
            digits[receiver] = digit;
        }
    }
}
