package multicastlab.simulation;

import com.google.common.base.Suppliers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import multicastlab.dynamic.Session;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.simulation.internal.floor.Floor;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A floor under the cost rate of every online rule, whatever its routes and switches, and even if it keeps idle links.
 * Immutable.
 *
 * <p>While the trees hold the nodes U, a rule pays α × cost(U). An absent receiver r joins at the rate λ(r), its graft
 * costs at least its distance d(r, U), and all that is grafted is pruned again. Who is present does not depend on the
 * rule. So no cost rate is below the mean, over who is present, of the least α × cost(U) + 2(1 − α) × Σ λ(r) × d(r, U).
 * The floor leaves out what it costs to get from one best U to the next, so no rule need reach it.
 */
public final class DynamicBound implements Tabular {
    /** Audiences × links that take a few seconds on two cores. */
    private static final long WORK = 1_500_000;

    private static final int ALWAYS_LISTED = 8;
    private static final int MOST_LISTED = 16;
    private static final int BLOCKS = 10;
    private static final int LARGEST_BLOCK = 1000;

    private final Session session;
    private final double alpha;
    private final Floor floor;
    private final long seed;
    private final int blockSize;
    private final Supplier<Estimate> costRate = Suppliers.memoize(() -> isExact() ? enumerate() : sample());

    private DynamicBound(Session session, double alpha, Floor floor, long seed, int blockSize) {
        this.session = session;
        this.alpha = alpha;
        this.floor = floor;
        this.seed = seed;
        this.blockSize = blockSize;
    }

    /**
     * The floor for a session at its rates, with exponential times to join. It ignores delay bounds, which can only
     * lower it.
     *
     * @throws IllegalArgumentException if a capacity can turn a receiver away
     */
    public static DynamicBound of(Session session, double alpha) {
        Objects.requireNonNull(session, "The session is null.");
        long size = Math.max(1, Math.min(LARGEST_BLOCK, affordableAudiences(session) / BLOCKS));
        return new DynamicBound(session, alpha, new Floor(session, alpha), 1, (int) size);
    }

    static long affordableAudiences(Session session) {
        return WORK / Math.max(1, session.network().linkCount());
    }

    /** Sets the seed from which the audiences are drawn, where there are too many to list. The default is 1. */
    public DynamicBound seed(long value) {
        return new DynamicBound(session, alpha, floor, value, blockSize);
    }

    /** Draws about so many audiences, where there are too many to list. The default follows the network's size. */
    public DynamicBound samples(int count) {
        if (count < BLOCKS || count > 1_000_000) {
            throw new IllegalArgumentException(
                    "The number of audiences is " + count + ". Give " + BLOCKS + " to 1,000,000.");
        }
        return new DynamicBound(session, alpha, floor, seed, count / BLOCKS);
    }

    /** No rule's cost rate is lower. The interval is the sampling's, and has no width if all audiences are listed. */
    public Estimate costRate() {
        return costRate.get();
    }

    /** Whether every audience is listed, so that the floor has no sampling error. */
    public boolean isExact() {
        int receivers = session.receivers().size();
        return receivers <= ALWAYS_LISTED
                || (receivers <= MOST_LISTED && 1L << receivers <= affordableAudiences(session));
    }

    /** The floor while just these receivers are present. */
    public double at(Collection<String> present) {
        BitSet audience = new BitSet();
        present.forEach(name -> audience.set(session.indexOf(name)));
        return floor.at(audience);
    }

    private Estimate enumerate() {
        int receivers = session.receivers().size();
        List<BitSet> audiences = IntStream.range(0, 1 << receivers)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                .toList();
        double[] terms = floor.at(audiences);
        for (int i = 0; i < terms.length; i++) {
            for (int receiver = 0; receiver < receivers; receiver++) {
                terms[i] *= audiences.get(i).get(receiver) ? floor.presence(receiver) : floor.absence(receiver);
            }
        }
        return new Estimate(Arrays.stream(terms).sum(), 0);
    }

    /** The blocks are independent, so their means give the interval. */
    private Estimate sample() {
        SplittableRandom random = new SplittableRandom(seed);
        List<BitSet> audiences = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            audiences.addAll(latinHypercube(random));
        }
        double[] floors = floor.at(audiences);
        return Estimate.of(IntStream.range(0, BLOCKS)
                .mapToDouble(block -> Arrays.stream(floors, block * blockSize, (block + 1) * blockSize)
                                .sum()
                        / blockSize)
                .toArray());
    }

    /** Each receiver is in just its share of a block's audiences, which takes out most of the noise. */
    private List<BitSet> latinHypercube(SplittableRandom random) {
        List<BitSet> block = Stream.generate(BitSet::new).limit(blockSize).toList();
        int[] places = IntStream.range(0, blockSize).toArray();
        for (int receiver = 0; receiver < session.receivers().size(); receiver++) {
            int count = Math.min(blockSize, (int) (floor.presence(receiver) * blockSize + random.nextDouble()));
            for (int i = 0; i < count; i++) {
                IntArrays.swap(places, i, random.nextInt(i, blockSize));
                block.get(places[i]).set(receiver);
            }
        }
        return block;
    }

    /** The warnings of the session. */
    @Override
    public List<String> warnings() {
        return session.warnings();
    }

    /** One row, with α and the floor. */
    @Override
    public Table table() {
        return Table.create(
                "floor",
                DoubleColumn.create("α", alpha),
                DoubleColumn.create("floor", costRate().mean()),
                DoubleColumn.create("floor" + Text.PLUS_MINUS, costRate().halfWidth()));
    }

    @Override
    public String toString() {
        return "At α = " + Text.number(alpha) + ", no rule's cost rate is below "
                + (isExact()
                        ? Text.number(costRate().mean()) + ", from all "
                                + Text.count(1 << session.receivers().size(), "audience")
                        : costRate() + ", from " + Text.count((long) BLOCKS * blockSize, "random audience"));
    }
}
