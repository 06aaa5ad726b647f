package multicastlab.study;

import java.util.Collections;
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

    /** A part with at least one finding. */
    public ClaimPart {
        if (findings.isEmpty()) {
            throw new IllegalArgumentException("The part \"" + statement + "\" needs at least one finding.");
        }
        // Sorted, because Map.of iterates in another order in each run.
        findings = Collections.unmodifiableMap(new TreeMap<>(findings));
    }

    /** The findings in words, such as "holds", or "holds with fit 1; fails with fit 2". */
    public String outcome() {
        if (Set.copyOf(findings.values()).size() == 1) {
            return findings.values().iterator().next().toString();
        }
        return Stream.of(Finding.HOLDS, Finding.FAILS, Finding.NOT_RESOLVED)
                .filter(findings::containsValue)
                .map(finding -> finding + " with " + String.join(", ", readings(finding)))
                .collect(Collectors.joining("; "));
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
