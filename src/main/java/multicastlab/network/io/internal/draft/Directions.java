package multicastlab.network.io.internal.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import multicastlab.network.Text;
import multicastlab.network.Warnings;

/** Joins the two directions of each link in a matrix, and reports those that differ. */
final class Directions {
    private record Known(int place, double value, boolean paired) {}

    private final Map<List<String>, Known> links = new HashMap<>();
    private long unequal;
    private String example = "";

    /** Where an arc goes among the links: at their end if it is new, in place of a dearer one, or at -1 for nowhere. */
    int join(NetworkDraft.Edge arc, double value, int end) {
        List<String> ends = Stream.of(arc.source(), arc.target()).sorted().toList();
        Known other = links.putIfAbsent(ends, new Known(end, value, false));
        if (other == null) {
            return end;
        }
        links.put(ends, new Known(other.place, Math.min(value, other.value), true));
        if (value != other.value && unequal++ == 0) {
            example = String.join("–", ends) + " (" + Text.number(other.value) + " and " + Text.number(value) + ")";
        }
        return value < other.value ? other.place : -1;
    }

    List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (unequal > 0) {
            notices.add(Warnings.of(
                    "The two directions differ on " + Text.count(unequal, "link") + ", such as " + example
                            + ". Each can be used both ways, at the lower value.",
                    "For another value, write it in both directions."));
        }
        long oneWay = links.values().stream().filter(link -> !link.paired).count();
        if (oneWay > 0) {
            notices.add(
                    "Only one direction is given for " + Text.count(oneWay, "link") + ". Each can be used both ways.");
        }
        return notices;
    }
}
