package multicastlab.chart.internal.drawing;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Network;
import multicastlab.network.Position;

/** Where each node is drawn: at its coordinates if most nodes have them, else by a layout. The longer side is 1. */
final class NodePlaces {
    /** A slider draws the same network many times. */
    private static final LoadingCache<Network, NodePlaces> RECENT =
            CacheBuilder.newBuilder().weakKeys().maximumSize(8).build(CacheLoader.from(NodePlaces::new));

    private static final int NEIGHBOUR_ROUNDS = 50;

    private final double[] x;
    private final double[] y;

    private NodePlaces(Network network) {
        long located = network.nodes().stream()
                .filter(node -> network.position(node).isPresent())
                .count();
        double[][] at =
                2 * located > network.nodes().size() ? coordinates(network) : StressLayout.of(network.indexed());
        x = at[0];
        y = at[1];
        fitIntoUnitSquare();
        placeTheRest(network.indexed());
        spreadCoincidentNodes();
        fitIntoUnitSquare();
    }

    static NodePlaces of(Network network) {
        return RECENT.getUnchecked(network);
    }

    double x(int node) {
        return x[node];
    }

    double y(int node) {
        return y[node];
    }

    double width() {
        return known(x).getMax();
    }

    double height() {
        return known(y).getMax();
    }

    /** NaN where a node has none. */
    private static double[][] coordinates(Network network) {
        double[] x = network.nodes().stream()
                .mapToDouble(node -> network.position(node).map(Position::x).orElse(Double.NaN))
                .toArray();
        double[] y = network.nodes().stream()
                .mapToDouble(node -> network.position(node).map(Position::y).orElse(Double.NaN))
                .toArray();
        // Away from the equator a degree of longitude is shorter than one of latitude.
        double shrink = network.isGeographic() ? StrictMath.cos(Math.toRadians(known(y).getAverage())) : 1;
        Arrays.setAll(x, node -> x[node] * shrink);
        return new double[][] {x, y};
    }

    private static DoubleSummaryStatistics known(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    }

    private void fitIntoUnitSquare() {
        double left = known(x).getMin();
        double bottom = known(y).getMin();
        double size = Math.max(1e-9, Math.max(width() - left, height() - bottom));
        Arrays.setAll(x, node -> (x[node] - left) / size);
        Arrays.setAll(y, node -> (y[node] - bottom) / size);
    }

    /** A node without coordinates goes among its neighbours, or else into rows below the map. */
    private void placeTheRest(IndexedGraph graph) {
        int[] missing = IntStream.range(0, x.length)
                .filter(node -> Double.isNaN(x[node]))
                .toArray();
        for (int round = 0; round < NEIGHBOUR_ROUNDS; round++) {
            for (int node : missing) {
                int[] placed = IntStream.range(graph.firstArc(node), graph.firstArc(node + 1))
                        .map(graph::head)
                        .filter(neighbour -> !Double.isNaN(x[neighbour]))
                        .toArray();
                x[node] = Arrays.stream(placed).mapToDouble(this::x).average().orElse(Double.NaN);
                y[node] = Arrays.stream(placed).mapToDouble(this::y).average().orElse(Double.NaN);
            }
        }
        int strays = 0;
        for (int node : missing) {
            if (Double.isNaN(x[node])) {
                int row = strays / 20;
                x[node] = 0.05 * (strays++ % 20);
                y[node] = -0.05 * (row + 1);
            }
        }
    }

    private void spreadCoincidentNodes() {
        Map<Position, Integer> occupants = new HashMap<>();
        for (int node = 0; node < x.length; node++) {
            Position spot = new Position(Math.rint(x[node] * 1000), Math.rint(y[node] * 1000));
            int earlier = occupants.merge(spot, 1, Integer::sum) - 1;
            x[node] += 0.015 * Math.sqrt(earlier) * StrictMath.cos(StressLayout.GOLDEN_ANGLE * earlier);
            y[node] += 0.015 * Math.sqrt(earlier) * StrictMath.sin(StressLayout.GOLDEN_ANGLE * earlier);
        }
    }
}
