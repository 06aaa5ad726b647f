package multicastlab.study;

import java.util.List;
import java.util.Map;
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
        if (draft.found.isBlank()) {
            throw new IllegalStateException("Claim " + draft.id + " has no value. Call found(…) before the verdict.");
        }
        this.draft = draft;
        this.verdict = verdict;
    }

    /** Starts a claim from its id, such as "M1", and the paper's statement in our words. */
    public static Draft of(String id, String statement) {
        return new Draft(id, statement, "");
    }

    /** A claim that has no verdict yet. */
    public static final class Draft {
        private final String id;
        private final String statement;
        private final String found;

        private Draft(String id, String statement, String found) {
            this.id = id;
            this.statement = statement;
            this.found = found;
        }

        /** Our value with its uncertainty, formatted as by {@link String#format}. A second call adds to the first. */
        public Draft found(String pattern, Object... values) {
            String more = values.length == 0 ? pattern : Text.format(pattern, values);
            return new Draft(id, statement, (found + " " + more).strip());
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
            return "Claim " + id + " has no verdict yet: end with holdsIf, fittedIf or acrossReadings.";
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
        return draft.found;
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
        return id() + " (" + verdict + "). The paper: " + statement() + " We find: " + found();
    }
}
