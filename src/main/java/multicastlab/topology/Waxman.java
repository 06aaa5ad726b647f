package multicastlab.topology;

import java.util.List;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.Position;
import multicastlab.network.Text;

/**
 * Waxman's random graphs: nodes lie in a square with diagonal L, and two that are d apart are linked with probability
 * α·exp(−d / (βL)). A link's cost is its rounded length. Immutable.
 */
public final class Waxman {
    private static final int SIDE = 1000;
    private static final int GRID = 12;

    private final int nodes;
    private final double alpha;
    private final double beta;

    private Waxman(int nodes, double alpha, double beta) {
        this.nodes = nodes;
        this.alpha = alpha;
        this.beta = beta;
    }

    /** A model in which a larger α gives more links, and a larger β a greater share of long ones. */
    public static Waxman of(int nodes, double alpha, double beta) {
        if (nodes < 1 || !(beta > 0)) {
            throw new IllegalArgumentException("A Waxman graph needs at least one node and a β above 0, but has "
                    + Text.count(nodes, "node") + " and β = " + Text.number(beta) + ".");
        }
        FlatGraph.requireProbability("probability α", alpha);
        Waxman model = new Waxman(nodes, alpha, beta);
        double pairs = nodes * (nodes - 1.0) / 2;
        FlatGraph.requireAtMost("pairs of nodes to try", pairs, FlatGraph.MAX_PAIRS);
        FlatGraph.requireAtMost("links", pairs * model.meanChance(), FlatGraph.MAX_LINKS);
        return model;
    }

    private double chance(double length) {
        return alpha * StrictMath.exp(-length / (beta * SIDE * Math.sqrt(2)));
    }

    /** A rough integral. Along each axis, two uniform points of the unit square are x apart with density 2(1 − x). */
    private double meanChance() {
        double sum = 0;
        for (int i = 0; i < GRID; i++) {
            for (int j = 0; j < GRID; j++) {
                double x = (i + 0.5) / GRID;
                double y = (j + 0.5) / GRID;
                sum += 4 * (1 - x) * (1 - y) * chance(SIDE * Math.hypot(x, y));
            }
        }
        return sum / (GRID * GRID);
    }

    /** A connected network with nodes n1, n2, … in a square of side 1,000. */
    public Topology generate(long seed) {
        FlatGraph graph = FlatGraph.draw(nodes, SIDE, this::chance, Seeds.NETWORK.random(seed));
        List<String> names = Names.numbered("n", nodes);
        List<Position> points = graph.points();
        NetworkBuilder network = Network.builder();
        for (int node = 0; node < nodes; node++) {
            network.position(
                    names.get(node), points.get(node).x(), points.get(node).y());
        }
        for (FlatGraph.Ends pair : graph.links()) {
            double length = FlatGraph.length(points.get(pair.one()), points.get(pair.other()));
            network.link(names.get(pair.one()), names.get(pair.other()), length);
        }
        return new Topology(network.build(), List.of(names), List.of());
    }

    @Override
    public String toString() {
        return "Waxman model of " + Text.count(nodes, "node") + ", α = " + Text.number(alpha) + ", β = "
                + Text.number(beta);
    }
}
