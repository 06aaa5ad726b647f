package multicastlab.mdp;

/** A cursor over the states of one block. It keeps each server's receivers as a bit mask, without dividing. */
final class Assignment {
    private final StateSpace space;
    private final int block;
    private final int[] digits;
    private final int[] served;

    /** At the block's first state. */
    Assignment(StateSpace space, int block) {
        this.space = space;
        this.block = block;
        digits = new int[space.receivers()];
        served = new int[space.servers()];
        for (int rest = block; rest != 0; rest &= rest - 1) {
            served[space.options(Integer.numberOfTrailingZeros(rest))[0]] |= Integer.lowestOneBit(rest);
        }
    }

    static Assignment of(StateSpace space, int state) {
        Assignment assignment = new Assignment(space, space.blockOf(state));
        assignment.moveTo(state);
        return assignment;
    }

    boolean has(int receiver) {
        return (block >> receiver & 1) != 0;
    }

    int digit(int receiver) {
        return digits[receiver];
    }

    int serverOf(int receiver) {
        return space.options(receiver)[digits[receiver]];
    }

    /** The receivers that take a server. */
    int served(int server) {
        return served[server];
    }

    /** Goes on to the next state, and from the last to the first. */
    void advance() {
        for (int rest = block; rest != 0; rest &= rest - 1) {
            int receiver = Integer.numberOfTrailingZeros(rest);
            if (digits[receiver] + 1 < space.options(receiver).length) {
                set(receiver, digits[receiver] + 1);
                return;
            }
            set(receiver, 0);
        }
    }

    void moveTo(int state) {
        int offset = state - space.start(block);
        for (int rest = block; rest != 0; rest &= rest - 1) {
            int receiver = Integer.numberOfTrailingZeros(rest);
            int radix = space.options(receiver).length;
            set(receiver, offset % radix);
            offset /= radix;
        }
    }

    private void set(int receiver, int digit) {
        int[] options = space.options(receiver);
        served[options[digits[receiver]]] ^= 1 << receiver;
        served[options[digit]] ^= 1 << receiver;
        digits[receiver] = digit;
    }
}
