package multicastlab.network.io.internal.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import multicastlab.network.io.internal.draft.NetworkDraft.Node;

/** Names each node by its label, or else its id. Nodes that would share a name become "Hub #0" and "Hub #2". */
final class NodeNames {
    private NodeNames() {}

    /** The name for each id. It does not depend on the order of the file. */
    static Map<String, String> of(NetworkDraft draft) {
        List<Node> nodes = draft.nodes().values().stream()
                .sorted(Comparator.comparing(Node::id))
                .toList();
        Map<String, Long> uses =
                nodes.stream().collect(Collectors.groupingBy(NodeNames::wanted, Collectors.counting()));
        Set<String> taken = new HashSet<>(uses.keySet());
        Map<String, String> names = new HashMap<>();
        List<String> renamed = new ArrayList<>();
        for (Node node : nodes) {
            String name = wanted(node);
            if (uses.getOrDefault(name, 0L) > 1) {
                do {
                    name += " #" + node.id();
                } while (!taken.add(name));
                renamed.add(name);
            }
            names.put(node.id(), name);
        }
        draft.noticeNodes("Added the id to the names of ", renamed, " whose labels repeat");
        List<String> unlabelled = nodes.stream()
                .filter(node -> node.label().isBlank())
                .map(Node::id)
                .toList();
        if (unlabelled.size() < nodes.size()) {
            draft.noticeNodes("Used the id as the name of ", unlabelled, " without a label");
        }
        return names;
    }

    private static String wanted(Node node) {
        return node.label().isBlank() ? node.id() : node.label().strip();
    }
}
