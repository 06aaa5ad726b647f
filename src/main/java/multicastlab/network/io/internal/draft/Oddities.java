package multicastlab.network.io.internal.draft;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.Text;
import org.jgrapht.alg.util.UnionFind;

/** Notices about what is allowed in a network but may surprise: islands, free links, and names that nearly match. */
final class Oddities {
    private Oddities() {}

    static List<String> of(Network network) {
        List<String> notices = new ArrayList<>();
        UnionFind<String> parts = new UnionFind<>(Set.copyOf(network.nodes()));
        network.links().forEach(link -> parts.union(link.from(), link.to()));
        if (!network.nodes().isEmpty() && parts.numberOfSets() > 1) {
            Multiset<String> sizes = HashMultiset.create(Lists.transform(network.nodes(), parts::find));
            String largest = Collections.max(network.nodes(), Comparator.comparing(n -> sizes.count(parts.find(n))));
            List<String> outside = network.nodes().stream()
                    .filter(node -> !parts.inSameSet(node, largest))
                    .toList();
            notices.add("The network is in " + Text.count(parts.numberOfSets(), "part")
                    + " with no link between them. Outside the largest: " + Text.list(outside) + ".");
        }
        List<Link> free =
                network.links().stream().filter(link -> link.cost() == 0).toList();
        if (!free.isEmpty()) {
            notices.add("Kept " + Text.count(free.size(), "link") + " of cost 0: " + Text.list(free) + ".");
        }
        List<String> alike = network.nodes().stream()
                .collect(Collectors.groupingBy(n -> n.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(names -> names.size() > 1)
                .map(names -> String.join(" and ", names))
                .toList();
        if (!alike.isEmpty()) {
            notices.add("Kept apart names that differ only in letter case: " + Text.list(alike) + ".");
        }
        return notices;
    }
}
