package multicastlab.chart.internal.drawing;

import java.util.List;
import multicastlab.chart.internal.figure.Picture;
import multicastlab.chart.internal.plotly.Theme;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import multicastlab.study.Impact;
import multicastlab.study.Plan;

/** Draws a what-if's plan, and the plans before and after a change with the same layout and colours. */
public final class PlanDrawing {
    private PlanDrawing() {}

    /** The network that has the nodes of both plans. */
    static Network map(Impact impact) {
        Network before = impact.before().network();
        Network after = impact.after().network();
        if (after.nodes().stream().allMatch(before::hasNode)) {
            return before;
        }
        NetworkBuilder both = Network.builder().geographic(before.isGeographic());
        for (Network network : List.of(before, after)) {
            network.links().forEach(both::link);
            for (String node : network.nodes()) {
                both.node(node);
                network.position(node).ifPresent(place -> both.position(node, place.x(), place.y()));
            }
        }
        return both.build();
    }

    /** The trees, with a cross on each receiver that is not served. */
    public static Picture plan(Plan plan) {
        return layers(plan, plan.network()).draw(plan.toString());
    }

    /** The trees before and after, marking what changed. */
    public static Picture impact(Impact impact) {
        Plan before = impact.before();
        Plan after = impact.after();
        Network map = map(impact);
        NetworkDrawing changed = layers(after, map)
                .nodes(
                        "moved",
                        impact.moved(),
                        Theme.INK,
                        "diamond-open",
                        receiver ->
                                receiver + " moves from " + before.outcome(receiver) + " to " + after.outcome(receiver))
                .nodes(
                        "failed server",
                        impact.stoppedServers(),
                        Theme.INK,
                        "square-x-open",
                        name -> "server " + name + " fails");
        if (!impact.changedLinks().isEmpty()) {
            changed.highlight("changed link", impact.changedLinks());
        }
        Picture earlier = layers(before, map)
                .comparedWith(after.network().links())
                .namingMarkedNodesOnly()
                .draw("Before");
        Picture later = changed.comparedWith(before.network().links())
                .namingMarkedNodesOnly()
                .draw("After");
        return Picture.panels(2, List.of(earlier, later)).titled(impact.toString());
    }

    private static NetworkDrawing layers(Plan plan, Network map) {
        NetworkDrawing drawing = new NetworkDrawing(map, plan.network().links());
        plan.allocation().ifPresent(allocation -> drawing.trees(allocation.forest()));
        List<String> unserved = plan.unserved().stream().filter(map::hasNode).toList();
        return drawing.nodes("not served", unserved, Theme.INK, "x", name -> name + " takes " + plan.outcome(name));
    }
}
