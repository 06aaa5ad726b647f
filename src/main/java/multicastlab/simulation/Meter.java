package multicastlab.simulation;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import multicastlab.dynamic.LiveSession;
import multicastlab.network.Forest;
import multicastlab.network.Text;
import org.jspecify.annotations.Nullable;

/** Takes a reader's own measures of one rule in one replication. It copies the trees once for each change. */
final class Meter {
    /** The rows and columns of the results' tables. */
    private static final Pattern TAKEN = Pattern.compile("(?i)rule|time|members|tree cost|cost rate|blocked share"
            + "|transition cost (rate|per event)|(mean|longest) path|switches per event|(load of|ratio to) .*|.*±");

    /** A function of the trees before and after a change, or else of the trees as they stand, which it gets twice. */
    record OwnMeasure(String name, boolean ofChanges, ToDoubleBiFunction<Forest, Forest> value) {
        OwnMeasure {
            Objects.requireNonNull(value, "The measure's function is null.");
            if (Objects.requireNonNull(name, "A measure's name is null.").isBlank()) {
                throw new IllegalArgumentException("A measure's name is empty. Give it one for tables and charts.");
            }
        }

        static OwnMeasure ofTrees(String name, ToDoubleFunction<Forest> value) {
            Objects.requireNonNull(value, "The measure's function is null.");
            return new OwnMeasure(name, false, (trees, same) -> value.applyAsDouble(trees));
        }

        /** The measures so far, and this one after them. */
        List<OwnMeasure> after(List<OwnMeasure> others) {
            if (TAKEN.matcher(name).matches() || others.stream().anyMatch(other -> other.name.equalsIgnoreCase(name))) {
                throw new IllegalArgumentException("The tables already have a \"" + name + "\". Choose another name.");
            }
            return Stream.concat(others.stream(), Stream.of(this)).toList();
        }

        double of(Forest before, Forest after) {
            double found = value.applyAsDouble(before, after);
            if (!Double.isFinite(found)) {
                throw new IllegalArgumentException("The measure \"" + name + "\" is " + Text.number(found) + " with "
                        + Text.count(after.receivers().size(), "member") + ". Give a finite number for any trees.");
            }
            return found;
        }
    }

    private final List<OwnMeasure> measures;
    private final LiveSession live;
    private @Nullable Forest trees;

    Meter(List<OwnMeasure> measures, LiveSession live) {
        this.measures = measures;
        this.live = live;
    }

    /** Lets the trees stand for a while. It comes before every change, even if no time passes. */
    void stand(double wait, Batch totals) {
        if (measures.isEmpty()) {
            return;
        }
        Forest standing = trees == null ? live.forest() : trees;
        trees = standing;
        for (OwnMeasure measure : measures) {
            double value = measure.ofChanges || wait == 0 ? 0 : measure.of(standing, standing);
            totals.ownTotals.merge(measure.name, wait * value, Double::sum);
        }
    }

    /** Follows a join, a leave or a timer that has changed the trees. */
    void change(Batch totals) {
        Forest before = trees;
        if (before == null) {
            return;
        }
        trees = live.forest();
        for (OwnMeasure measure : measures) {
            if (measure.ofChanges) {
                totals.ownTotals.merge(measure.name, measure.of(before, trees), Double::sum);
            }
        }
    }
}
