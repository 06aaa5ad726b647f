package multicastlab.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.network.Names;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A statement of the paper, what we found, and the verdict. The verdict comes from a computed condition; there is no
 * way to state it. The report's scorecard gathers every claim that a notebook displays.
 */
public final class Claim implements Tabular {
    private final Draft draft;
    private final Verdict verdict;

    private Claim(Draft draft, Verdict verdict) {
        if (draft.found.isBlank() && draft.parts.isEmpty()) {
            throw new IllegalStateException("Claim " + draft.id + " has no value. Call found(…) before the verdict.");
        }
        this.draft = draft;
        this.verdict = verdict;
    }

    /** Starts a claim from its id, such as "M1", and the paper's statement in our words. */
    public static Draft of(String id, String statement) {
        return new Draft(id, statement, "", "", "", List.of());
    }

    /** A claim that has no verdict yet. */
    public static final class Draft {
        private final String id;
        private final String statement;
        private final String found;
        private final String setUp;
        private final String fittedTo;
        private final List<ClaimPart> parts;

        private Draft(String id, String statement, String found, String setUp, String fittedTo, List<ClaimPart> parts) {
            this.id = id;
            this.statement = statement;
            this.found = found;
            this.setUp = setUp;
            this.fittedTo = fittedTo;
            this.parts = parts;
        }

        /** Our value with its uncertainty, formatted as by {@link String#format}. A second call adds to the first. */
        public Draft found(String pattern, Object... values) {
            return new Draft(id, statement, (found + " " + formatted(pattern, values)).strip(), setUp, fittedTo, parts);
        }

        /** Says what the claim was tested on, formatted as by {@link String#format}. */
        public Draft setUp(String pattern, Object... values) {
            return new Draft(id, statement, found, formatted(pattern, values), fittedTo, parts);
        }

        /** Names what the set-up was fitted to, such as "Figure 9", be that this claim or another. */
        public Draft fittedTo(String source) {
            return new Draft(id, statement, found, setUp, source, parts);
        }

        private static String formatted(String pattern, Object... values) {
            return values.length == 0 ? pattern : Text.format(pattern, values);
        }

        /** Adds a statement that has no uncertainty. */
        public Draft part(String text, boolean holds) {
            return part(text, Finding.of(holds));
        }

        /** Adds a statement with its finding. */
        public Draft part(String text, Finding finding) {
            return part(text, Map.of(ClaimPart.EVERY_READING, finding));
        }

        /** Adds a statement with its finding under each of several set-ups or readings. */
        public Draft part(String text, Map<String, Finding> byReading) {
            return withPart(parts.size(), new ClaimPart(text, "", "", byReading));
        }

        /** Puts the paper's number and ours beside the last part; the paper's is "" where it gives none. */
        public Draft numbers(Object paper, Object ours) {
            if (parts.isEmpty()) {
                throw new IllegalStateException("Claim " + id + " has no part yet. Call part(…) before numbers(…).");
            }
            ClaimPart last = parts.get(parts.size() - 1);
            ClaimPart full = new ClaimPart(
                    last.statement(), Text.list(List.of(paper)), Text.list(List.of(ours)), last.findings());
            return withPart(parts.size() - 1, full);
        }

        /** Adds to what was found under which readings the parts so far hold together. */
        public Draft foundOverall() {
            return found("As a whole: %s.", new ClaimPart(statement, "", "", ClaimPart.together(parts)).outcome());
        }

        private Draft withPart(int kept, ClaimPart last) {
            List<ClaimPart> more =
                    Stream.concat(parts.stream().limit(kept), Stream.of(last)).toList();
            return new Draft(id, statement, found, setUp, fittedTo, more);
        }

        /**
         * Reproduced if every part holds under every reading, differs if under each reading some part fails, and
         * otherwise underspecified. A part that is not resolved neither holds nor fails.
         */
        public Claim holdsIfAllParts() {
            return byParts(Verdict.REPRODUCED);
        }

        /** As {@link #holdsIfAllParts}, for an input that was fitted to the claim: at best it holds by construction. */
        public Claim fittedIfAllParts() {
            return byParts(Verdict.BY_CONSTRUCTION);
        }

        /** As {@link #holdsIfAllParts}, but by construction if it holds only under readings that were fitted to it. */
        public Claim fittedIfAllParts(Collection<String> fittedReadings) {
            Claim unfitted = holdsIfAllParts();
            Map<String, Finding> findings = ClaimPart.together(parts);
            for (String reading : fittedReadings) {
                if (!findings.containsKey(reading)) {
                    throw new IllegalArgumentException(
                            Names.unknown("reading", reading, List.copyOf(findings.keySet())));
                }
            }
            List<String> holding = findings.keySet().stream()
                    .filter(reading -> findings.get(reading) == Finding.HOLDS)
                    .toList();
            return !holding.isEmpty() && fittedReadings.containsAll(holding)
                    ? new Claim(this, Verdict.BY_CONSTRUCTION)
                    : unfitted;
        }

        private Claim byParts(Verdict atBest) {
            if (parts.isEmpty()) {
                throw new IllegalStateException("Claim " + id + " has no part. Call part(…) before the verdict.");
            }
            Set<Finding> findings = Set.copyOf(ClaimPart.together(parts).values());
            if (findings.equals(Set.of(Finding.HOLDS))) {
                return new Claim(this, atBest);
            }
            return new Claim(this, findings.equals(Set.of(Finding.FAILS)) ? Verdict.DIFFERS : Verdict.UNDERSPECIFIED);
        }

        /** Reproduced if the condition holds; otherwise it differs. */
        public Claim holdsIf(boolean condition) {
            return new Claim(this, condition ? Verdict.REPRODUCED : Verdict.DIFFERS);
        }

        /** For an input that was fitted to the claim: by construction if the condition holds; otherwise it differs. */
        public Claim fittedIf(boolean condition) {
            return new Claim(this, condition ? Verdict.BY_CONSTRUCTION : Verdict.DIFFERS);
        }

        /**
         * For a claim tested under several readings of what the paper leaves open: reproduced if it holds under all,
         * differs if under none, and otherwise underspecified. The readings are added to what was found.
         */
        public Claim acrossReadings(Map<String, Boolean> holdsByReading) {
            if (holdsByReading.isEmpty()) {
                throw new IllegalArgumentException("Claim " + id + " needs at least one reading.");
            }
            List<String> holds = readings(holdsByReading, true);
            List<String> fails = readings(holdsByReading, false);
            Draft full = holds.isEmpty() ? this : found("Holds with: %s.", String.join("; ", holds));
            full = fails.isEmpty() ? full : full.found("Fails with: %s.", String.join("; ", fails));
            return holds.isEmpty() || fails.isEmpty()
                    ? full.holdsIf(fails.isEmpty())
                    : new Claim(full, Verdict.UNDERSPECIFIED);
        }

        private static List<String> readings(Map<String, Boolean> holdsByReading, boolean holds) {
            // Sorted, because Map.of iterates in another order in each run.
            return holdsByReading.entrySet().stream()
                    .filter(reading -> reading.getValue() == holds)
                    .map(Map.Entry::getKey)
                    .sorted()
                    .toList();
        }

        @Override
        public String toString() {
            return "Claim " + id
                    + " has no verdict yet: end with holdsIf, fittedIf, holdsIfAllParts or acrossReadings.";
        }
    }

    /** The claim's short name, such as "M1". */
    public String id() {
        return draft.id;
    }

    /** What the paper says, in our words. */
    public String statement() {
        return draft.statement;
    }

    /** What we measured. */
    public String found() {
        return draft.found.isEmpty()
                ? Text.format("%d of %s hold throughout.", holding(), Text.count(parts().size(), "part"))
                : draft.found;
    }

    /** What it was tested on, or nothing if that was not stated. */
    public String setUp() {
        return draft.setUp;
    }

    /** What the set-up was fitted to, or nothing. */
    public String fittedTo() {
        return draft.fittedTo;
    }

    /** The statements within the claim, each with its finding. */
    public List<ClaimPart> parts() {
        return draft.parts;
    }

    private long holding() {
        return parts().stream()
                .filter(part -> Finding.all(part.findings().values().stream()) == Finding.HOLDS)
                .count();
    }

    /** How the statement fared. */
    public Verdict verdict() {
        return verdict;
    }

    /** One row, with the id, the statement, what was found and the verdict. */
    @Override
    public Table table() {
        return Table.create(
                "claim",
                StringColumn.create("id", id()),
                StringColumn.create("statement", statement()),
                StringColumn.create("found", found()),
                StringColumn.create("verdict", verdict.toString()));
    }

    @Override
    public String toString() {
        return id() + " (" + verdict + "). The paper: " + statement() + " We find: " + found()
                + parts().stream().map(part -> "\n" + part).collect(Collectors.joining());
    }
}
