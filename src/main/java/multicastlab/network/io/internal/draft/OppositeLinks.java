package multicastlab.network.io.internal.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import multicastlab.network.Link;
import multicastlab.network.Text;
import multicastlab.network.Warnings;

/**
 * Tells a link that is listed once per direction from two parallel links, which would promise a spare that is not
 * there. Opposite entries are one link if the file has directions, or lists most pairs of nodes both ways.
 */
final class OppositeLinks {
    private record Entries(List<Link> forward, List<Link> backward) {
        int joinable() {
            return Math.min(forward.size(), backward.size());
        }
    }

    private final List<Link> links = new ArrayList<>();
    private final List<Link> backward = new ArrayList<>();

    /** Adds a link that the file lists from this end. */
    void add(Link link, String source) {
        (link.from().equals(source) ? links : backward).add(link);
    }

    /** The links, with the better of two directions for each that is listed both ways. */
    List<Link> joined(boolean directed, Consumer<String> notice) {
        Map<List<String>, Entries> pairs = new HashMap<>();
        links.forEach(link -> entriesOf(link, pairs).forward.add(link));
        backward.forEach(link -> entriesOf(link, pairs).backward.add(link));
        long bothWays =
                pairs.values().stream().filter(pair -> pair.joinable() > 0).count();
        boolean joins = directed ? bothWays > 0 : 2 * bothWays > pairs.size();
        List<Link> kept = new ArrayList<>();
        boolean differ = false;
        for (Entries pair : pairs.values()) {
            Collections.sort(pair.forward);
            Collections.sort(pair.backward);
            int shared = joins ? pair.joinable() : 0;
            for (int i = 0; i < shared; i++) {
                differ |= !pair.forward.get(i).equals(pair.backward.get(i));
                kept.add(Collections.min(List.of(pair.forward.get(i), pair.backward.get(i))));
            }
            kept.addAll(pair.forward.subList(shared, pair.forward.size()));
            kept.addAll(pair.backward.subList(shared, pair.backward.size()));
        }
        if (joins) {
            String merged =
                    "Merged the two directions of " + Text.count(links.size() + backward.size() - kept.size(), "link")
                            + ", at the lower cost. They are not parallel links, so one is no spare for the other.";
            notice.accept(
                    differ
                            ? Warnings.of(merged, "Some differ: write the value that you want in both directions.")
                            : merged);
        }
        return kept;
    }

    private static Entries entriesOf(Link link, Map<List<String>, Entries> pairs) {
        return pairs.computeIfAbsent(
                List.of(link.from(), link.to()), ends -> new Entries(new ArrayList<>(1), new ArrayList<>(0)));
    }
}
