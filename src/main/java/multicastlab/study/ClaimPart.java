package multicastlab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One statement within a claim.
 *
 * @param statement What the paper says.
 * @param paper The paper's number, or nothing.
 * @param ours Our number, or nothing.
 * @param findings The finding under each set-up or reading; one under the empty name stands for all.
 */
public record ClaimPart(String statement, String paper, String ours, Map<String, Finding> findings) {
    static final String EVERY_READING = "";
    private static final String ON = " on ";

    /** A part with at least one finding. */
    public ClaimPart {
        if (findings.isEmpty()) {
            throw new IllegalArgumentException("The part \"" + statement + "\" needs at least one finding.");
        }
        // Sorted, because Map.of iterates in another order in each run.
        findings = Collections.unmodifiableMap(new TreeMap<>(findings));
    }

    /**
     * The findings in words, such as "holds", or "holds with lengths; fails with hops". Where each of several readings
     * was tried on the same set-ups, under names like "hops on a mesh", each reading is named once.
     */
    public String outcome() {
        if (Set.copyOf(findings.values()).size() == 1) {
            return findings.values().iterator().next().toString();
        }
        return Stream.of(Finding.HOLDS, Finding.FAILS, Finding.NOT_RESOLVED)
                .filter(findings::containsValue)
                .map(finding -> finding + " with " + inWords(readings(finding)))
                .collect(Collectors.joining("; "));
    }

    private String inWords(List<String> names) {
        Map<String, List<String>> tried = setUpsByReading(List.copyOf(findings.keySet()));
        if (tried.size() < 2
                || tried.containsKey(EVERY_READING)
                || Set.copyOf(tried.values()).size() > 1) {
            return String.join(", ", names);
        }
        List<String> all = tried.values().iterator().next();
        Map<List<String>, List<String>> readings = new LinkedHashMap<>();
        setUpsByReading(names)
                .forEach((reading, setUps) -> readings.computeIfAbsent(setUps, unused -> new ArrayList<>())
                        .add(reading));
        return readings.entrySet().stream()
                .map(each -> String.join(" or ", each.getValue()) + ON + among(each.getKey(), all))
                .collect(Collectors.joining(", and with "));
    }

    private static String among(List<String> some, List<String> all) {
        List<String> rest = all.stream().filter(setUp -> !some.contains(setUp)).toList();
        if (some.size() <= rest.size() || some.size() == 1) {
            return String.join(", ", some);
        }
        return rest.isEmpty() ? "every set-up" : "every set-up but " + String.join(", ", rest);
    }

    private static Map<String, List<String>> setUpsByReading(List<String> names) {
        Map<String, List<String>> setUps = new TreeMap<>();
        for (String name : names) {
            int on = name.indexOf(ON);
            setUps.computeIfAbsent(on < 0 ? EVERY_READING : name.substring(0, on), unused -> new ArrayList<>())
                    .add(on < 0 ? name : name.substring(on + ON.length()));
        }
        return setUps;
    }

    private List<String> readings(Finding finding) {
        return findings.keySet().stream()
                .filter(reading -> findings.get(reading) == finding)
                .toList();
    }

    /** Under each reading that any part names, whether all the parts hold. */
    static Map<String, Finding> together(List<ClaimPart> parts) {
        List<String> named = parts.stream()
                .flatMap(part -> part.findings.keySet().stream())
                .filter(reading -> !reading.equals(EVERY_READING))
                .toList();
        Map<String, Finding> together = new TreeMap<>();
        for (String reading : named.isEmpty() ? List.of(EVERY_READING) : named) {
            together.put(reading, Finding.all(parts.stream().map(part -> part.under(reading))));
        }
        return together;
    }

    private Finding under(String reading) {
        Finding finding = findings.getOrDefault(reading, findings.get(EVERY_READING));
        if (finding == null) {
            throw new IllegalArgumentException("The part \"" + statement + "\" has no finding for " + reading
                    + ". Judge every part of a claim under the same readings.");
        }
        return finding;
    }

    @Override
    public String toString() {
        return statement
                + (ours.isEmpty() ? "" : " (" + (paper.isEmpty() ? "" : "paper " + paper + ", ") + "ours " + ours + ")")
                + ": " + outcome() + ".";
    }
}
