package multicastlab.network;

/**
 * Where a node is drawn.
 *
 * @param x the longitude in degrees if the network is geographic
 * @param y the latitude in degrees if the network is geographic
 */
public record Position(double x, double y) {
    /** Takes two finite coordinates. */
    public Position {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new IllegalArgumentException("Coordinates must be finite, but are " + x + " and " + y + ".");
        }
    }
}
