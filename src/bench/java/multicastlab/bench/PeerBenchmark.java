package multicastlab.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import multicastlab.bench.PythonPeer.Attempt;
import multicastlab.dynamic.Session;
import multicastlab.mdp.Mdp;
import multicastlab.network.Text;

/**
 * The MDP beside general solvers, on the largest mesh that one of them builds and solves in five minutes. The
 * setting {@code receivers} names that size and spares the search, and {@code peer} narrows the solvers.
 */
final class PeerBenchmark implements Benchmark {
    private static final int LIMIT_SECONDS = 300;
    private static final int FIRST_SIZE = 7;
    private static final double TOLERANCE = 2e-6;

    @Override
    public List<Row> rows() {
        return List.of(new Row(
                "mdp-peer",
                "MDP, the largest mesh that the peer finishes in five minutes",
                "Storm or mdpsolver, whichever solves faster",
                "10 times faster than its solving alone",
                this::measure));
    }

    @Override
    public boolean usesPythonPeers() {
        return true;
    }

    /** What the peers made of one size. */
    private record Round(int receivers, List<Attempt> attempts) {
        static Round of(int receivers, List<PythonPeer> peers) throws IOException, InterruptedException {
            List<Attempt> attempts = new ArrayList<>();
            for (PythonPeer peer : peers) {
                Attempt attempt = peer.solve(Meshes.session(2, receivers), LIMIT_SECONDS);
                System.out.println(receivers + " receivers: " + attempt);
                attempts.add(attempt);
            }
            return new Round(receivers, attempts);
        }

        List<Attempt> finished() {
            return attempts.stream().filter(Attempt::finished).toList();
        }

        Round next() throws IOException, InterruptedException {
            return of(receivers + 1, finished().stream().map(Attempt::peer).toList());
        }

        @Override
        public String toString() {
            return "2 × " + receivers + ": "
                    + String.join("; ", attempts.stream().map(Attempt::toString).toList()) + ".";
        }
    }

    private Result measure() throws IOException, InterruptedException {
        List<PythonPeer> peers = PythonPeer.ALL.stream()
                .filter(peer -> peer.id().startsWith(System.getProperty("bench.peer", "")))
                .toList();
        Integer named = Integer.getInteger("bench.receivers");
        Round largest = Round.of(named == null ? FIRST_SIZE : named, peers);
        if (largest.finished().isEmpty()) {
            throw new IllegalStateException("No peer finished. " + largest);
        }
        if (named != null) {
            return compare(largest).note("The size was given, not searched for.");
        }
        Round next = largest.next();
        while (!next.finished().isEmpty()) {
            largest = next;
            next = largest.next();
        }
        return compare(largest).note("%s", next);
    }

    private static Result compare(Round round) {
        Session session = Meshes.session(2, round.receivers());
        Timed<Double> ours = Timed.median(
                3,
                () -> Mdp.of(session)
                        .alpha(Meshes.ALPHA)
                        .switching(true)
                        .solve()
                        .costRate());
        for (Attempt attempt : round.finished()) {
            Agreement.require(ours.value(), attempt.costRate(), TOLERANCE, "the cost rate");
        }
        Attempt fastest = round.finished().stream()
                .min(Comparator.comparingDouble(Attempt::solving))
                .orElseThrow();
        return Result.of(ours.seconds())
                .beside(fastest.solving())
                .metIfFasterBy(10)
                .note("Ours includes building. Cost rate %s. %s", Text.number(ours.value()), round);
    }
}
