package multicastlab.network.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import multicastlab.network.Position;
import multicastlab.network.Text;

/** Coordinates: whether they are degrees, how far apart they are, and where a node without any might be. */
final class Geography {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    private Geography() {}

    /** The haversine formula. StrictMath gives the same costs, and so the same ties, on every machine. */
    static double kilometres(Position one, Position other) {
        double north = StrictMath.sin(Math.toRadians(other.y() - one.y()) / 2);
        double east = StrictMath.sin(Math.toRadians(other.x() - one.x()) / 2);
        double narrowing = StrictMath.cos(Math.toRadians(one.y())) * StrictMath.cos(Math.toRadians(other.y()));
        double haversine = north * north + narrowing * (east * east);
        return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.sqrt(Math.max(0, Math.min(1, haversine))));
    }

    /** Takes coordinates that a file calls degrees as such, unless some are off the globe. */
    static void declareDegrees(Draft draft) {
        draft.geographic(given(draft).allMatch(Geography::isOnGlobe));
        if (!draft.isGeographic()) {
            draft.notice("Some coordinates are outside the range of degrees, so all were taken as points on a plane.");
        }
    }

    /** For formats that do not say. Whole numbers are pixels, and a drawing in the unit square is no map. */
    static void guessDegrees(Draft draft) {
        draft.geographic(given(draft).allMatch(Geography::isOnGlobe)
                && given(draft).anyMatch(p -> p.x() % 1 != 0 || p.y() % 1 != 0)
                && given(draft).anyMatch(p -> Math.abs(p.x()) > 1.5 || Math.abs(p.y()) > 1.5));
        if (draft.isGeographic()) {
            draft.notice("Took the coordinates as longitude and latitude, judging by their range.");
        }
    }

    private static Stream<Position> given(Draft draft) {
        return draft.nodes().values().stream().map(Draft.Node::position).filter(Objects::nonNull);
    }

    private static boolean isOnGlobe(Position position) {
        return Math.abs(position.x()) <= 180 && Math.abs(position.y()) <= 90;
    }

    /** The position for each id that has one. */
    static Map<String, Position> positions(Draft draft, Map<String, String> names, boolean estimate) {
        Map<String, Position> positions = new HashMap<>();
        draft.nodes().forEach((id, node) -> positions.compute(id, (key, none) -> node.position()));
        if (estimate) {
            List<String> placed = estimate(draft, positions);
            report(draft, "Estimated from their neighbours the coordinates of ", placed, names);
        }
        if (!positions.isEmpty()) {
            List<String> missing = names.keySet().stream()
                    .filter(id -> !positions.containsKey(id))
                    .toList();
            report(draft, "There are no coordinates for ", missing, names);
        }
        return positions;
    }

    private static void report(Draft draft, String start, List<String> ids, Map<String, String> names) {
        if (!ids.isEmpty()) {
            draft.notice(start + Text.count(ids.size(), "node") + ": "
                    + Text.list(ids.stream().map(names::get).sorted().toList()) + ".");
        }
    }

    /** Works outwards from the known nodes, one ring of neighbours at a time. */
    private static List<String> estimate(Draft draft, Map<String, Position> positions) {
        Map<String, List<String>> neighbours = new HashMap<>();
        for (Draft.Edge edge : draft.edges()) {
            neighbours.computeIfAbsent(edge.source(), id -> new ArrayList<>()).add(edge.target());
            neighbours.computeIfAbsent(edge.target(), id -> new ArrayList<>()).add(edge.source());
        }
        List<String> placed = new ArrayList<>();
        Map<String, Position> ring = new TreeMap<>(positions);
        while (!ring.isEmpty()) {
            Map<String, List<Position>> next = new HashMap<>();
            ring.forEach((id, position) -> neighbours.getOrDefault(id, List.of()).stream()
                    .distinct()
                    .filter(other -> !positions.containsKey(other))
                    .forEach(other -> next.computeIfAbsent(other, key -> new ArrayList<>())
                            .add(position)));
            ring.clear();
            next.forEach((id, around) -> ring.put(id, middle(around, draft.isGeographic())));
            positions.putAll(ring);
            placed.addAll(ring.keySet());
        }
        return placed;
    }

    private static Position middle(Collection<Position> around, boolean geographic) {
        double x = 0;
        double y = 0;
        double sine = 0;
        double cosine = 0;
        for (Position position : around) {
            x += position.x() / around.size();
            y += position.y() / around.size();
            sine += StrictMath.sin(Math.toRadians(position.x()));
            cosine += StrictMath.cos(Math.toRadians(position.x()));
        }
        // Longitudes are averaged as angles, or the middle of the Pacific would be in Africa.
        return new Position(geographic && around.size() > 1 ? Math.toDegrees(StrictMath.atan2(sine, cosine)) : x, y);
    }
}
