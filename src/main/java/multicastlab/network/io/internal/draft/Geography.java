package multicastlab.network.io.internal.draft;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import multicastlab.network.Position;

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

    static boolean areOnGlobe(List<Position> given) {
        return given.stream().allMatch(p -> Math.abs(p.x()) <= 180 && Math.abs(p.y()) <= 90);
    }

    /** Whole numbers are pixels, and a drawing in the unit square is no map. */
    static boolean lookLikeDegrees(List<Position> given) {
        return areOnGlobe(given)
                && given.stream().anyMatch(p -> p.x() % 1 != 0 || p.y() % 1 != 0)
                && given.stream().anyMatch(p -> Math.abs(p.x()) > 1.5 || Math.abs(p.y()) > 1.5);
    }

    /** The position for each id that has one. */
    static Map<String, Position> positions(NetworkDraft draft, Map<String, String> names, boolean estimate) {
        Map<String, Position> positions = new HashMap<>();
        draft.nodes().forEach((id, node) -> positions.compute(id, (key, none) -> node.position()));
        if (estimate) {
            List<String> placed =
                    estimate(draft, positions).stream().map(names::get).toList();
            draft.noticeNodes("Estimated from their neighbours the coordinates of ", placed, "");
        }
        if (!positions.isEmpty()) {
            Collection<String> missing =
                    Maps.filterKeys(names, id -> !positions.containsKey(id)).values();
            draft.noticeNodes("There are no coordinates for ", missing, "");
        }
        return positions;
    }

    /** Works outwards from the known nodes, one ring of neighbours at a time. */
    private static List<String> estimate(NetworkDraft draft, Map<String, Position> positions) {
        SetMultimap<String, String> neighbours = LinkedHashMultimap.create();
        for (NetworkDraft.Edge edge : draft.edges()) {
            neighbours.put(edge.source(), edge.target());
            neighbours.put(edge.target(), edge.source());
        }
        List<String> placed = new ArrayList<>();
        Map<String, Position> ring = new TreeMap<>(positions);
        while (!ring.isEmpty()) {
            ListMultimap<String, Position> next = ArrayListMultimap.create();
            ring.forEach((id, position) -> neighbours.get(id).stream()
                    .filter(other -> !positions.containsKey(other))
                    .forEach(other -> next.put(other, position)));
            ring.clear();
            next.asMap().forEach((id, around) -> ring.put(id, middle(around, draft.isGeographic())));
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
