package multicastlab.mdp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import multicastlab.dynamic.Alpha;
import multicastlab.dynamic.Session;
import multicastlab.mdp.internal.iteration.PolicyIteration;
import multicastlab.mdp.internal.iteration.Solution;
import multicastlab.mdp.internal.model.Model;
import multicastlab.mdp.internal.model.StateSpace;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;

/**
 * The Markov decision process of paper §5.1: choose servers at each join and leave so as to minimise α × tree cost +
 * (1 − α) × graft and prune cost, per unit time. Each server routes on its shortest-path tree. Immutable.
 *
 * <p>With n servers and m receivers there are (n + 1)^m states, and a solve takes about 4m + 84 bytes for each;
 * some five times that if the rates are stiff.
 */
public final class Mdp {
    private static final int MAX_STATES_WITH_STEPS = 20_000;

    private final Session session;
    private final double alpha;
    private final boolean switching;

    private Mdp(Session session, double alpha, boolean switching) {
        this.session = session;
        this.alpha = alpha;
        this.switching = switching;
    }

    /** The process of a session, with α = 0.5 and switching allowed. */
    public static Mdp of(Session session) {
        Objects.requireNonNull(session, "The session is null.");
        return new Mdp(session, 0.5, true);
    }

    /** Sets the weight of tree cost, from 0 (only grafts and prunes count) to 1 (only the trees count). */
    public Mdp alpha(double weight) {
        return new Mdp(session, Alpha.checked(weight), switching);
    }

    /** Says whether one receiver's join or leave may move others to another server. */
    public Mdp switching(boolean allowed) {
        return new Mdp(session, alpha, allowed);
    }

    /** The number of states. A server that cannot reach a receiver adds none for it. */
    public BigInteger stateCount() {
        return size().states();
    }

    /** Why {@link #solve()} would refuse this model, if it would. */
    public Optional<String> refusal() {
        return size().refusal();
    }

    /**
     * The optimal policy, by Howard's policy iteration from the nearest-server policy.
     *
     * @throws IllegalArgumentException at once, if the model is too large for the heap or the session has limits
     */
    public Policy solve() {
        return solve(null, null);
    }

    /** The same optimum, found sooner by starting from the policy of a similar model, as along a sweep. */
    public Policy solveFrom(Policy neighbour) {
        Objects.requireNonNull(neighbour, "The policy to start from is null.");
        if (!Arrays.deepEquals(StateSpace.options(session), StateSpace.options(neighbour.session()))) {
            throw new IllegalArgumentException(
                    "The policy to start from has other states. Give one for as many servers and receivers.");
        }
        return solve(neighbour.values(), null);
    }

    /** The policy of each iteration, from the nearest-server policy to the optimum. For small models. */
    public List<Policy> steps() {
        if (stateCount().compareTo(BigInteger.valueOf(MAX_STATES_WITH_STEPS)) > 0) {
            throw new IllegalArgumentException("Every step is kept only up to "
                    + Text.count(MAX_STATES_WITH_STEPS, "state") + ". For this model, use solve().iterations().");
        }
        List<Solution> steps = new ArrayList<>();
        solve(null, steps);
        Model model = new Model(session, alpha);
        return steps.stream().map(step -> new Policy(model, switching, step)).toList();
    }

    private Policy solve(double @Nullable [] firstValues, @Nullable List<Solution> steps) {
        ModelSize size = size();
        return size.withinHeap(() -> {
            Model model = new Model(session, alpha);
            Solution best = PolicyIteration.solve(model, switching, firstValues, steps, size::check);
            Policy policy = new Policy(model, switching, best);
            if (!best.isCertified(model)) {
                throw new IllegalStateException(policy.bounds() + ", and could not be narrowed to six digits."
                        + " Bring the rates, or the costs of the links that are needed, closer together.");
            }
            return policy;
        });
    }

    private ModelSize size() {
        return new ModelSize(session, switching);
    }

    @Override
    public String toString() {
        return Text.format(
                "An MDP of %,d states, at α = %s, %s switching",
                stateCount(), Text.number(alpha), switching ? "with" : "without");
    }
}
