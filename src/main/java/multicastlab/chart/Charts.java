package multicastlab.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import multicastlab.allocation.Allocation;
import multicastlab.chart.TablePlots.Kind;
import multicastlab.mdp.Policy;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.study.Impact;
import multicastlab.study.Plan;
import multicastlab.study.Sweep;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/**
 * Makes charts of tables, networks and policies.
 *
 * <p>Where a table has a column "y ±" beside the plotted column "y", it is drawn as a band or as error bars. The
 * column {@code by} splits the rows into series, and a strategy has the same colour in every chart.
 */
public final class Charts {
    private Charts() {}

    public static Chart lines(Table table, String x, String y) {
        return new TablePlots(table, x, y, null).draw(Kind.LINES);
    }

    public static Chart lines(Table table, String x, String y, String by) {
        return new TablePlots(table, x, y, by).draw(Kind.LINES);
    }

    public static Chart scatter(Table table, String x, String y) {
        return new TablePlots(table, x, y, null).draw(Kind.POINTS);
    }

    public static Chart scatter(Table table, String x, String y, String by) {
        return new TablePlots(table, x, y, by).draw(Kind.POINTS);
    }

    public static Chart bars(Table table, String x, String y) {
        return new TablePlots(table, x, y, null).draw(Kind.BARS);
    }

    /** Grouped bars. With {@code by} equal to {@code x}, each bar has the colour of its name. */
    public static Chart bars(Table table, String x, String y, String by) {
        return new TablePlots(table, x, y, by).draw(Kind.BARS);
    }

    /** The cumulative distribution of a column. */
    public static Chart distribution(Table table, String value) {
        return DistributionPlot.draw(table, value, null);
    }

    public static Chart distribution(Table table, String value, String by) {
        return DistributionPlot.draw(table, value, by);
    }

    /** One cell for each pair of x and y, coloured by a value. */
    public static Chart heatMap(Table table, String x, String y, String value) {
        return HeatMap.draw(table, x, y, value);
    }

    /** A network, at its coordinates if it has them. */
    public static Chart network(Network network) {
        return new NetworkDrawing(network).chart(network.toString());
    }

    /** A network with its servers and receivers marked. */
    public static Chart network(Network network, List<String> servers, List<String> receivers) {
        return new NetworkDrawing(network)
                .nodes("server", servers, Theme.INK, "square", name -> "server " + name)
                .nodes("receiver", receivers, Theme.GREEN, "circle", name -> "receiver " + name)
                .chart(network.toString());
    }

    /** A network with its trees, in one colour per server. */
    public static Chart trees(Forest forest) {
        return new NetworkDrawing(forest.network()).trees(forest).chart(forest.toString());
    }

    /** An allocation's trees, with its cost and mean delay as the title. */
    public static Chart allocation(Allocation allocation) {
        return AllocationCharts.trees(allocation);
    }

    /** The drawing that a notebook shows above a result's table, if that kind of result has one and it is small. */
    public static Optional<Chart> drawingOf(Object result) {
        return AllocationCharts.of(result).or(() -> RuleCharts.of(result)).or(() -> PlanDrawing.of(result));
    }

    /** A policy as a diagram of its reachable states, with an arrow for each join and leave. */
    public static Chart policy(Policy policy) {
        return new PolicyDiagram(policy).draw(policy.session().receivers());
    }

    /** The same diagram with the arrows of one receiver's joins and leaves only. */
    public static Chart policy(Policy policy, String receiver) {
        return new PolicyDiagram(policy).draw(List.of(receiver));
    }

    /** A what-if's trees, with a cross on each receiver that is not served. */
    public static Chart plan(Plan plan) {
        return PlanDrawing.plan(plan);
    }

    /** The trees before and after a change, marking what changed and who moves or is cut off. */
    public static Chart impact(Impact impact) {
        return PlanDrawing.impact(impact);
    }

    /** A figure made with Tablesaw's jsplot, ready for a title, a slider or a panel. */
    public static Chart of(Figure figure) {
        return JsplotFigure.read(figure);
    }

    /** A slider that steps through the rows of a sweep whose results are charts. */
    public static Chart slider(Sweep<Chart> charts) {
        String name = charts.parameters().size() == 1 ? charts.parameters().get(0) : "";
        int prefix = name.isEmpty() ? 0 : (name + " = ").length();
        return Slider.of(
                name,
                charts.labels().stream().map(label -> label.substring(prefix)).toList(),
                charts.values());
    }

    /** A slider that steps through some values, with a chart for each. */
    public static <T> Chart slider(String name, List<T> values, Function<? super T, Chart> draw) {
        return slider(Sweep.over(name, values).map(draw));
    }

    /** Charts side by side. Their titles become headings, so give the whole a title of its own. */
    public static Chart panels(Chart... charts) {
        return panels(charts.length, List.of(charts));
    }

    /** Charts in a grid of so many columns. */
    public static Chart panels(int columns, List<Chart> charts) {
        return Panels.of(columns, charts).title(Text.count(charts.size(), "chart"));
    }
}
