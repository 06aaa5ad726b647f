package multicastlab.allocation.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A receiver, or a node that one server's tree must reach. It pays a share of each arc of its way to a server. */
final class Payer {
    static final int ANY_SERVER = -1;

    /** A path to a server that has been the payer's cheapest, and the last round in which it was. */
    static final class Way {
        final int server;
        final int[] arcs;
        int lastUsed;

        Way(int server, int[] arcs, int lastUsed) {
            this.server = server;
            this.arcs = arcs;
            this.lastUsed = lastUsed;
        }
    }

    final int node;
    final double headStart;
    final double allowedDelay;
    /** {@link #ANY_SERVER} for a receiver. */
    final int onlyServer;
    /** By server and arc: its share of the cost, relative to the other payers'. */
    final float[][] stake;

    final List<Way> ways = new ArrayList<>();

    private Payer(int node, double headStart, double allowedDelay, int onlyServer, float[][] stake) {
        this.node = node;
        this.headStart = headStart;
        this.allowedDelay = allowedDelay;
        this.onlyServer = onlyServer;
        this.stake = stake;
    }

    static Payer receiver(CoreNetwork core, int receiver) {
        float[][] stake = new float[core.serverNodes.length][core.arcCount()];
        Arrays.stream(stake).forEach(row -> Arrays.fill(row, 1));
        return new Payer(
                core.receiverNodes[receiver], core.headStart[receiver], core.allowedDelay[receiver], ANY_SERVER, stake);
    }

    /** Such a node lies on some receiver's route, so the loosest of their bounds holds for it. */
    static Payer waypoint(CoreNetwork core, int server, int node, float firstStake) {
        float[][] stake = new float[core.serverNodes.length][0];
        stake[server] = new float[core.arcCount()];
        Arrays.fill(stake[server], firstStake);
        return new Payer(node, 0, Arrays.stream(core.allowedDelay).max().orElse(0), server, stake);
    }

    Payer copy() {
        float[][] stakes = Arrays.stream(stake).map(float[]::clone).toArray(float[][]::new);
        Payer copy = new Payer(node, headStart, allowedDelay, onlyServer, stakes);
        ways.forEach(way -> copy.ways.add(new Way(way.server, way.arcs, way.lastUsed)));
        return copy;
    }

    boolean isReceiver() {
        return onlyServer == ANY_SERVER;
    }

    boolean mayTake(int server) {
        return isReceiver() || onlyServer == server;
    }

    void remember(int server, int[] arcs, int round) {
        if (ways.stream().noneMatch(way -> way.server == server && Arrays.equals(way.arcs, arcs))) {
            ways.add(new Way(server, arcs, round));
        }
    }
}
