package multicastlab.network;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks the names that a user gives, and suggests the closest ones for a name that is not known. */
public final class Names {
    private static final int SUGGESTIONS = 3;
    private static final int COMPARED_LENGTH = 64;
    private static final int MAX_NUMBERED = 10_000_000;

    private Names() {}

    /** A message such as {@code There is no node "Pariss". The closest names are: Paris, Parma.} */
    public static String unknown(String kind, String name, Collection<String> known) {
        String typed = simplified(String.valueOf(name));
        List<String> closest = known.stream()
                .map(candidate -> Map.entry(candidate, unlikeness(typed, simplified(candidate))))
                .sorted(Comparator.comparingDouble(Map.Entry::getValue))
                .limit(SUGGESTIONS)
                .map(Map.Entry::getKey)
                .toList();
        return "There is no " + kind + " \"" + name + "\"."
                + (closest.isEmpty() ? "" : " The closest names are: " + Text.list(closest) + ".");
    }

    /**
     * An immutable copy of a list of nodes in one role, such as "server".
     *
     * @throws IllegalArgumentException if one is not in the network or is listed twice
     */
    public static List<String> distinctNodes(Network network, String role, Collection<String> names) {
        Objects.requireNonNull(network, "The network is null.");
        Objects.requireNonNull(names, () -> "The list of " + role + "s is null.");
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            network.indexed().node(name);
            if (!seen.add(name)) {
                throw new IllegalArgumentException("The " + role + " " + name + " is listed twice. List it once.");
            }
        }
        return List.copyOf(names);
    }

    /** Numbered names: {@code numbered("r", 3)} is r1, r2, r3. */
    public static List<String> numbered(String prefix, int count) {
        Objects.requireNonNull(prefix, "The prefix of the names is null.");
        if (count < 0 || count > MAX_NUMBERED) {
            throw new IllegalArgumentException(
                    Text.format("Cannot number %,d names. Give 0 to %,d.", count, MAX_NUMBERED));
        }
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }

    private static String simplified(String name) {
        String lower = name.strip().toLowerCase(Locale.ROOT);
        return lower.substring(0, Math.min(lower.length(), COMPARED_LENGTH));
    }

    private static double unlikeness(String typed, String candidate) {
        int edits = editDistance(typed, candidate);
        // "Frankfurt" should find "Frankfurt am Main" before a short name a few edits away.
        return candidate.contains(typed) ? edits / (edits + 1.0) : edits;
    }

    private static int editDistance(String one, String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= one.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length(); j++) {
                int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
