package multicastlab.mdp;

import java.util.List;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.mdp.internal.iteration.Solution.Round;
import multicastlab.network.Text;
import multicastlab.progress.Progress;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A policy as tables. */
final class PolicyTables {
    private PolicyTables() {}

    static Table states(Policy policy) {
        List<State> states = policy.reachableStates();
        Table table = Table.create(
                "reachable states",
                StringColumn.create("state", states.stream().map(State::toString)),
                DoubleColumn.create("probability", states.stream().mapToDouble(policy::probability)),
                DoubleColumn.create("tree cost", states.stream().mapToDouble(policy.session()::treeCost)));
        for (String receiver : policy.session().receivers()) {
            Progress.checkInterrupt();
            // Tablesaw takes names that differ only in case for the same column.
            String name = receiver + " joins or leaves";
            table.addColumns(StringColumn.create(
                    table.containsColumn(name) ? name + " (" + (table.columnCount() - 2) + ")" : name,
                    states.stream().map(state -> policy.next(state, receiver).toString())));
        }
        return table;
    }

    static Table decisions(Policy policy) {
        Session session = policy.session();
        StringColumn from = StringColumn.create("state");
        StringColumn event = StringColumn.create("event");
        StringColumn to = StringColumn.create("next state");
        DoubleColumn cost = DoubleColumn.create("transition cost");
        StringColumn switched = StringColumn.create("switched");
        for (State state : policy.reachableStates()) {
            Progress.checkInterrupt();
            for (String receiver : session.receivers()) {
                State next = policy.next(state, receiver);
                from.append(state.toString());
                event.append(receiver + (state.server(session.indexOf(receiver)) == 0 ? " joins" : " leaves"));
                to.append(next.toString());
                cost.append(session.transitionCost(state, next));
                switched.append(String.join(", ", session.switched(state, next)));
            }
        }
        return Table.create("decisions", from, event, to, cost, switched);
    }

    static Table iterations(List<Round> iterations) {
        Table table = Table.create(
                "iterations",
                IntColumn.create("iteration", IntStream.rangeClosed(1, iterations.size())),
                DoubleColumn.create("cost rate", iterations.stream().mapToDouble(Round::costRate)),
                DoubleColumn.create("lower bound", iterations.stream().mapToDouble(Round::lowerBound)),
                LongColumn.create("decisions changed", iterations.stream().mapToLong(Round::changedDecisions)));
        if (iterations.stream().anyMatch(round -> round.uncertainty() > 1e-6 * round.costRate())) {
            table.addColumns(DoubleColumn.create(
                    "cost rate" + Text.PLUS_MINUS, iterations.stream().mapToDouble(Round::uncertainty)));
        }
        return table;
    }
}
