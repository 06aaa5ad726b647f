package multicastlab.study;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.network.Metric;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.progress.Parallel;
import multicastlab.study.internal.whatif.Admission;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Single changes to a {@link WhatIf}, ordered by the receivers left unserved and then by cost. Of over 40, only the
 * first 40 by a quick estimate are planned in full. That estimate counts the unserved exactly, and takes KMB's cost
 * without limits. Immutable.
 */
public final class Ranking implements Tabular {
    private static final int PLANNED = 40;

    private record Harm(int unserved, double cost) {}

    private static final Comparator<Harm> LEAST_HARM =
            Comparator.comparingInt(Harm::unserved).thenComparingDouble(Harm::cost);

    private final String caption;
    private final List<Impact> impacts;
    private final Plan base;

    private Ranking(String caption, List<Impact> impacts, Plan base) {
        this.caption = caption;
        this.impacts = impacts;
        this.base = base;
    }

    static Ranking worstFirst(String noun, WhatIf base, List<Supplier<WhatIf>> changes) {
        return of(Text.count(changes.size(), noun) + ", worst first", base, changes, LEAST_HARM.reversed());
    }

    static Ranking bestFirst(String noun, WhatIf base, List<Supplier<WhatIf>> changes) {
        return of(Text.count(changes.size(), noun) + ", best first", base, changes, LEAST_HARM);
    }

    /** The changes are made only when needed, since each holds a copy of the network. */
    private static Ranking of(String caption, WhatIf base, List<Supplier<WhatIf>> changes, Comparator<Harm> order) {
        Plan before = base.plan();
        boolean all = changes.size() <= PLANNED;
        List<Supplier<WhatIf>> planned = all ? changes : shortlist(changes, order);
        List<Impact> impacts = Parallel.map(
                "Planning", planned.size(), i -> base.impactOf(planned.get(i).get()));
        String note = all ? "" : " (the first " + PLANNED + " by a quick estimate were planned in full)";
        Comparator<Impact> byHarm =
                Comparator.comparing(i -> new Harm(i.after().unserved().size(), i.costChange()), order);
        return new Ranking(caption + note, impacts.stream().sorted(byHarm).toList(), before);
    }

    private static List<Supplier<WhatIf>> shortlist(List<Supplier<WhatIf>> changes, Comparator<Harm> order) {
        List<Harm> estimates = Parallel.map(
                "Estimating", changes.size(), i -> estimate(changes.get(i).get()));
        return IntStream.range(0, changes.size())
                .boxed()
                .sorted(Comparator.comparing(estimates::get, order))
                .limit(PLANNED)
                .map(changes::get)
                .toList();
    }

    private static Harm estimate(WhatIf changed) {
        Admission admission = Admission.of(changed.network(), changed.sites());
        if (admission.served().isEmpty()) {
            return new Harm(admission.refused().size(), 0);
        }
        List<String> servers = changed.sites().servers();
        AllocationProblem free = AllocationProblem.of(changed.network(), servers, admission.served());
        return new Harm(
                admission.refused().size(), Allocators.kmb().allocate(free).cost());
    }

    /** The changes that were planned in full, in order. */
    public List<Impact> impacts() {
        return impacts;
    }

    /** The first in the order, or "no change" if there was nothing to try. */
    public Impact first() {
        return impacts.isEmpty() ? new Impact(base, base) : impacts.get(0);
    }

    /** The ranking of only the first few changes. */
    public Ranking top(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("There is no top " + count + ". Give 0 or more.");
        }
        List<Impact> some = impacts.stream().limit(count).toList();
        return count >= impacts.size() ? this : new Ranking("The top " + count + " of " + caption, some, base);
    }

    /** One row per change, with the receivers that it leaves unserved or moves, and its cost. */
    @Override
    public Table table() {
        return Table.create(
                "ranking",
                StringColumn.create("change", impacts.stream().map(Impact::change)),
                counts("unserved", impact -> impact.after().unserved().size()),
                counts("moved", impact -> impact.moved().size()),
                costs("cost", impact -> impact.after().cost()),
                costs("cost change", Impact::costChange));
    }

    private DoubleColumn costs(String name, ToDoubleFunction<Impact> cost) {
        return impacts.isEmpty()
                ? DoubleColumn.create(name)
                : impacts.get(0)
                        .after()
                        .network()
                        .column(name, Metric.COST, impacts.stream().mapToDouble(cost));
    }

    private IntColumn counts(String name, ToIntFunction<Impact> count) {
        return IntColumn.create(name, impacts.stream().mapToInt(count));
    }

    @Override
    public String toString() {
        return caption;
    }
}
