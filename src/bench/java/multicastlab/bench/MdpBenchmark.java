package multicastlab.bench;

import java.util.List;
import multicastlab.dynamic.Session;
import multicastlab.mdp.Mdp;
import multicastlab.mdp.Policy;
import multicastlab.network.Text;
import multicastlab.oracle.DenseMdp;
import multicastlab.progress.Parallel;
import multicastlab.study.Sweep;

/** The MDP solver beside the dense textbook one, at its largest sizes, on stiff rates, and along a sweep. */
final class MdpBenchmark implements Benchmark {
    private static final double CERTIFIED = 1e-6;
    private static final double SLOW = 1e-4;

    @Override
    public List<Row> rows() {
        return List.of(
                new Row(
                        "mdp-dense",
                        "MDP, 2 × 7, switching",
                        "Dense policy iteration on Commons Math",
                        "100 times faster",
                        this::dense),
                large(2, 12, true, 30),
                large(2, 14, false, 90),
                large(4, 8, true, 0),
                large(2, 14, true, 0),
                large(2, 15, false, 0),
                new Row(
                        "mdp-stiff",
                        "MDP, 2 × 10, rates 1e-4 beside 1: the slowest of 18 cases",
                        "The same mesh at rates 0.1 and 0.2",
                        "certified",
                        this::stiff),
                new Row(
                        "mdp-threads",
                        "MDP, 2 × 12, switching, on all cores",
                        "The same on one thread",
                        "the same result",
                        this::threads),
                new Row(
                        "mdp-warm",
                        "MDP, 2 × 10, 21 values of α, each from its neighbour",
                        "Each from scratch",
                        "the same result",
                        this::warm));
    }

    private Result dense() {
        Session session = Meshes.session(2, 7);
        Timed<Policy> ours =
                Timed.median(21, () -> Mdp.of(session).alpha(Meshes.ALPHA).solve());
        Timed<Double> peer = Timed.once(() -> new DenseMdp(session, Meshes.ALPHA, true).byPolicyIteration());
        Agreement.require(ours.value().costRate(), peer.value(), CERTIFIED, "the cost rate");
        return Result.of(ours.seconds())
                .beside(peer.seconds())
                .metIfFasterBy(100)
                .note("Cost rate %.6f.", peer.value());
    }

    /** With a target of 0 seconds, getting there is the target. */
    private static Row large(int servers, int receivers, boolean switching, int targetSeconds) {
        String name = Text.format("mdp-%dx%d-%s", servers, receivers, switching ? "switching" : "fixed");
        String work = Text.format("MDP, %d × %d, %s", servers, receivers, switching ? "switching" : "no switching");
        return new Row(
                name, work, "", targetSeconds > 0 ? "certified, about " + targetSeconds + " s" : "certified", () -> {
                    Mdp mdp = Mdp.of(Meshes.session(servers, receivers))
                            .alpha(Meshes.ALPHA)
                            .switching(switching);
                    Timed<Policy> ours = Timed.once(() -> certified(mdp));
                    Policy policy = ours.value();
                    return Result.of(ours.seconds())
                            .metIf(targetSeconds == 0 || ours.seconds() <= targetSeconds)
                            .note(
                                    "%,d states, cost rate %.6f, gap %.0e, %d iterations.",
                                    mdp.stateCount(),
                                    policy.costRate(),
                                    policy.bounds().gap(),
                                    policy.iterations().rowCount());
                });
    }

    private static Policy certified(Mdp mdp) {
        Policy policy = mdp.solve();
        Agreement.require(policy.bounds().lower(), policy.bounds().upper(), CERTIFIED, "the two bounds");
        return policy;
    }

    private Result stiff() {
        Session friendly = Meshes.session(2, 10);
        Session mixed = friendly.withRates(1, 1);
        for (int i = 0; i < friendly.receivers().size(); i += 2) {
            mixed = mixed.withRates(friendly.receivers().get(i), SLOW, SLOW);
        }
        double baseline = Timed.median(3, () -> certified(Mdp.of(friendly))).seconds();
        double slowest = 0;
        double widestGap = 0;
        for (Session session : List.of(friendly.withRates(SLOW, 1), friendly.withRates(1, SLOW), mixed)) {
            for (double alpha : new double[] {0, 0.5, 1}) {
                for (boolean switching : new boolean[] {true, false}) {
                    Timed<Policy> run = Timed.once(
                            () -> certified(Mdp.of(session).alpha(alpha).switching(switching)));
                    slowest = Math.max(slowest, run.seconds());
                    widestGap = Math.max(widestGap, run.value().bounds().gap());
                }
            }
        }
        return Result.of(slowest)
                .beside(baseline)
                .metIf(widestGap <= CERTIFIED)
                .note("α = 0, 0.5 and 1, with and without switching; widest gap %.0e.", widestGap);
    }

    private Result threads() {
        Mdp mdp = Mdp.of(Meshes.session(2, 12)).alpha(Meshes.ALPHA);
        Timed<Policy> all = Timed.median(1, mdp::solve);
        Timed<Policy> one = Timed.once(() -> Parallel.withThreads(1, mdp::solve));
        boolean same =
                all.value().costRate() == one.value().costRate() && all.value().sameAs(one.value());
        Agreement.require(same, "the policy and its cost rate, to the last bit");
        return Result.of(all.seconds()).beside(one.seconds()).metIf(same);
    }

    private Result warm() {
        Mdp mdp = Mdp.of(Meshes.session(2, 10));
        List<Double> alphas = Sweep.range(0, 1, 0.05);
        Timed<Double> cold = Timed.median(
                1,
                () -> alphas.stream()
                        .mapToDouble(alpha -> mdp.alpha(alpha).solve().costRate())
                        .sum());
        Timed<Double> warm = Timed.once(() -> {
            Policy policy = mdp.alpha(0).solve();
            double sum = policy.costRate();
            for (double alpha : alphas.subList(1, alphas.size())) {
                policy = mdp.alpha(alpha).solveFrom(policy);
                sum += policy.costRate();
            }
            return sum;
        });
        Agreement.require(warm.value(), cold.value(), 1e-9, "the sum of the cost rates");
        return Result.of(warm.seconds()).beside(cold.seconds()).metIf(true);
    }
}
