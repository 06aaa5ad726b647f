package multicastlab.topology;

import multicastlab.network.Link;
import multicastlab.network.Metric;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.network.Position;
import multicastlab.network.Warnings;

/**
 * The lengths of a map's links. TopoHub gives great-circle kilometres for every map, even for one whose coordinates
 * are the pixels of a drawing. Those lengths mean nothing, so they are replaced.
 */
final class MapLengths {
    private MapLengths() {}

    /** The map as TopoHub's file was read, with its lengths in km or, for a drawing, as plane distances. */
    static Network of(String name, Network read) {
        return isDrawing(read) ? inThePlane(name, read) : read.withUnit(Metric.COST, "km");
    }

    static String kind(Network map) {
        return isDrawing(map) ? "plane distances" : "km";
    }

    /** The reader takes no coordinates for degrees that lie off the globe or are all whole numbers. */
    private static boolean isDrawing(Network map) {
        return !map.isGeographic()
                && map.nodes().stream().allMatch(node -> map.position(node).isPresent());
    }

    private static Network inThePlane(String name, Network read) {
        NetworkBuilder builder = Network.builder().source(read.source().orElse(name));
        for (String node : read.nodes()) {
            Position place = read.position(node).orElseThrow();
            builder.position(node, place.x(), place.y());
        }
        for (Link link : read.links()) {
            Position from = read.position(link.from()).orElseThrow();
            Position to = read.position(link.to()).orElseThrow();
            Link measured = link.withCost(StrictMath.hypot(from.x() - to.x(), from.y() - to.y()));
            read.linksBetween(link.from(), link.to()).forEach(parallel -> builder.link(measured));
        }
        String warning = Warnings.of(
                "The coordinates of " + name
                        + " are those of a drawing, not degrees, so its lengths were taken as plane distances, not km.",
                "If you know the scale, use withCosts(link -> scale * link.cost()).withUnit(Metric.COST, \"km\").");
        return builder.notice(warning).build();
    }
}
