package multicastlab.chart.internal.drawing;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import multicastlab.chart.internal.figure.Picture;
import multicastlab.chart.internal.plotly.Theme;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.study.Plan;
import multicastlab.study.ProtectedPlan;

/** Draws both sets of trees of a protected plan on one map. */
public final class ProtectionDrawing {
    private ProtectionDrawing() {}

    /** Each server's trees in its colour, the backup dotted, with a band under each link that somebody hangs on. */
    public static Picture of(ProtectedPlan safe) {
        Plan plan = safe.plan();
        Network map = plan.network();
        NetworkDrawing drawing = new NetworkDrawing(map);
        plan.sites().servers().forEach(name -> drawing.treePair(name, safe.links(name), safe.backupLinks(name)));
        drawing.dottedKey("backup");
        List<String> unprotected = safe.unprotected();
        List<Link> weakLinks = unprotected.stream()
                .flatMap(name -> safe.hangsOn(name).stream())
                .distinct()
                .toList();
        if (!weakLinks.isEmpty()) {
            drawing.highlight("only way in", weakLinks);
        }
        Set<String> atRisk = Set.copyOf(unprotected);
        List<String> others =
                plan.served().stream().filter(name -> !atRisk.contains(name)).toList();
        List<String> unserved = plan.unserved().stream().filter(map::hasNode).toList();
        Function<String, String> outcome = name -> name + ": " + safe.outcome(name);
        Function<String, String> feeds = name -> name + " takes "
                + safe.pathTo(name).get(0) + ", with a backup from "
                + safe.backupPathTo(name).get(0);
        return drawing.nodes("protected", others, Theme.INK, "circle", feeds)
                .nodes("unprotected", unprotected, Theme.INK, "diamond-open", outcome)
                .nodes("not served", unserved, Theme.INK, "x", outcome)
                .draw(safe.toString());
    }
}
