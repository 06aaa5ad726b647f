package multicastlab.mdp.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.network.Metric;

/**
 * A session in the form that the solver works on: its states, the rates of their events, and their costs. Receivers
 * come and go independently of each other and of the policy, so each block's share of time is a product.
 */
public final class Model {
    /** Plain iteration copes until a receiver stays for about this many of each other receiver's events. */
    private static final double STIFF = 60;

    private final Session session;
    private final double alpha;
    private final StateSpace space;
    private final TreeCosts occupancy;
    private final TreeCosts graft;
    private final double[] joinRates;
    private final double[] leaveRates;
    private final double[] probabilities;

    public Model(Session session, double alpha) {
        this(session, alpha, new TreeCosts(session, Metric.COST), new TreeCosts(session, Metric.GRAFT_COST));
    }

    private Model(Session session, double alpha, TreeCosts occupancy, TreeCosts graft) {
        this.session = session;
        this.alpha = alpha;
        this.occupancy = occupancy;
        this.graft = graft;
        space = new StateSpace(session);
        joinRates = session.receivers().stream().mapToDouble(session::joinRate).toArray();
        leaveRates =
                session.receivers().stream().mapToDouble(session::leaveRate).toArray();
        probabilities = new double[1 << joinRates.length];
        probabilities[0] = 1;

        for (int receiver = 0; receiver < joinRates.length; receiver++) {
            double both = joinRates[receiver] + leaveRates[receiver];
            for (int block = 0; block < 1 << receiver; block++) {
                probabilities[block | 1 << receiver] = probabilities[block] * (joinRates[receiver] / both);
                probabilities[block] *= leaveRates[receiver] / both;
            }
        }
    }

    public Session session() {
        return session;
    }

    public StateSpace space() {
        return space;
    }

    public double alpha() {
        return alpha;
    }

    /** The weight of graft and prune cost, 1 − α. */
    public double beta() {
        return 1 - alpha;
    }

    /** Events per unit time in the long run. */
    public static double eventRate(Session session) {
        return session.receivers().stream()
                .mapToDouble(name -> 2 * session.presence(name) * session.leaveRate(name))
                .sum();
    }

    /** Whether some receiver stays for very many of the others' events. */
    public static boolean isStiff(Session session) {
        double slowest = session.receivers().stream()
                .mapToDouble(session::leaveRate)
                .min()
                .orElseThrow();
        return eventRate(session) > STIFF * session.receivers().size() * slowest;
    }

    /** The rate of a receiver's next event: a leave if it is in the block, a join if not. */
    public double rate(int block, int receiver) {
        return StateSpace.has(block, receiver) ? leaveRates[receiver] : joinRates[receiver];
    }

    /** The rate of any event. */
    public double rate(int block) {
        double total = 0;
        for (int receiver = 0; receiver < joinRates.length; receiver++) {
            total += rate(block, receiver);
        }
        return total;
    }

    /** The long-run share of time for which just these receivers are present. */
    public double probability(int block) {
        return probabilities[block];
    }

    public double slowestLeaveRate() {
        return Arrays.stream(leaveRates).min().orElseThrow();
    }

    public double treeCost(StateSpace.Cursor state) {
        return occupancy.of(state);
    }

    /** What it costs to graft all trees of a state. */
    public double graftCost(StateSpace.Cursor state) {
        return graft.of(state);
    }

    /** What it costs to graft one server's tree to a set of receivers. */
    public double graftCost(int server, int receivers) {
        return graft.of(server, receivers);
    }

    public double transitionCost(StateSpace.Cursor from, StateSpace.Cursor to) {
        return graft.between(from, to);
    }

    /** Whether a state uses a link whose cost {@link #cappedAt} has lowered. */
    public boolean isCapped(StateSpace.Cursor state) {
        return occupancy.isCapped(state) || graft.isCapped(state);
    }

    /** Whether the optimal cost rate is 0, which allows no relative accuracy: each receiver has a free path. */
    public boolean costsNothing() {
        return IntStream.range(0, space.receivers()).allMatch(receiver -> costRateAlone(receiver) == 0);
    }

    /** The same model, in which no link costs more than so many times what serving everyone apart would. */
    public Model cappedAt(double factor) {
        double perTime = 0;
        double perStay = 0;
        for (int receiver = 0; receiver < space.receivers(); receiver++) {
            perTime += costRateAlone(receiver);
            perStay += costRateAlone(receiver) / leaveRates[receiver];
        }
        return new Model(
                session,
                alpha,
                occupancy.cappedAt(cap(factor, perTime, alpha, occupancy)),
                graft.cappedAt(cap(factor, perStay, beta(), graft)));
    }

    private static double cap(double factor, double weightedCost, double weight, TreeCosts costs) {
        return weight == 0
                ? Double.POSITIVE_INFINITY
                : factor * (weightedCost > 0 ? weightedCost / weight : costs.finest());
    }

    /** What a receiver costs per unit of its time in the session, alone on its best server. */
    private double costRateAlone(int receiver) {
        return Arrays.stream(space.options(receiver))
                .mapToDouble(server -> alpha * occupancy.of(server, 1 << receiver)
                        + 2 * beta() * leaveRates[receiver] * graft.of(server, 1 << receiver))
                .min()
                .orElseThrow();
    }
}
