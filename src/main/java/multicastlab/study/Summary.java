package multicastlab.study;

import com.google.common.html.HtmlEscapers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import multicastlab.allocation.OptimalityGap;
import multicastlab.dynamic.Session;
import multicastlab.network.Metric;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import multicastlab.network.io.internal.writing.Output;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The main answers of a {@link WhatIf}, in a few sentences each, with the inputs that they rest on. Immutable. */
public final class Summary implements Tabular {
    private static final String NO_RULE =
            "No advice. It depends on what a link-hour and a change cost, and no such prices were given.";
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <title>What if: summary</title>
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
            th, td { text-align: left; vertical-align: top; padding: .5em 1em .5em 0; border-top: 1px solid #ccc }
            th { white-space: nowrap }
            table { border-collapse: collapse }
            .warning { border-left: 5px solid #E69F00; background: #fcf3e0; padding: .4em .8em }
            </style>
            <h1>What if: summary</h1>
            <p>%s</p>
            %s<table>
            %s</table>
            <h2>Inputs and assumptions</h2>
            <table>
            %s</table>
            </html>
            """;

    private final WhatIf today;
    private final SummaryInputs inputs;
    private final Map<String, String> answers = new LinkedHashMap<>();

    Summary(WhatIf today, Session session, Optional<RuleChoice> choice, Optional<ServerCurve> curve) {
        this.today = today;
        inputs = new SummaryInputs(today, session, choice, curve);
        answers.put("Plan", plan());
        if (!today.plan().served().isEmpty()) {
            answers.put("Saving", today.saving().toString());
            answers.put("Worst failure", worstFailure());
            answers.put("Protection", protection());
        }
        answers.put("Best new server", newServer());
        curve.ifPresent(servers -> answers.put("Servers that pay", servers.toString()));
        answers.put("Rule to run", choice.map(RuleChoice::advice).orElse(NO_RULE));
    }

    /** The same summary with this server curve. */
    public Summary with(ServerCurve curve) {
        Objects.requireNonNull(curve, "The server curve is null.");
        return new Summary(today, inputs.session(), inputs.choice(), Optional.of(curve));
    }

    /** The warnings of the network, the sites, the log and the prices. */
    @Override
    public List<String> warnings() {
        return inputs.warnings();
    }

    /** What the answers rest on: the files, today's servers, the limits, the prices, and the log if one was used. */
    public Table inputs() {
        Map<String, String> rows = inputs.rows();
        return Table.create(
                "inputs", StringColumn.create("input", rows.keySet()), StringColumn.create("taken as", rows.values()));
    }

    /** Some receivers, with their viewers if the sites give those. */
    private String people(List<String> receivers) {
        return Text.count(receivers.size(), "receiver")
                + (today.sites().viewers().isEmpty()
                        ? ""
                        : " (" + Text.count(today.sites().viewersOf(receivers), "viewer") + ")");
    }

    private static String quality(OptimalityGap gap) {
        if (Double.isInfinite(gap.fraction())) {
            return "the lower bound is 0";
        }
        return gap.isProvenOptimal()
                ? "proven optimal"
                : gap.fraction() < 0.001
                        ? "within 0.1% of optimal"
                        : "within " + percentUp(gap.fraction()) + " of optimal";
    }

    /** A promise is rounded against us. */
    private static String percentUp(double share) {
        return Saving.percent(Math.ceil(1000 * share) / 1000);
    }

    private String plan() {
        Plan plan = today.plan();
        String quality = plan.served().isEmpty() ? "nobody can be served" : quality(plan.gap());
        return plan + ": " + quality + "."
                + (plan.unserved().isEmpty()
                        ? ""
                        : " It leaves out " + people(plan.unserved()) + ": " + Text.list(plan.unserved()) + "."
                                + (plan.served().isEmpty()
                                        ? reasonFor(plan.unserved().get(0))
                                        : ""));
    }

    private String reasonFor(String unserved) {
        return " For " + unserved + ": " + today.plan().outcome(unserved).replaceFirst("^none: ", "") + ".";
    }

    private String worstFailure() {
        Ranking failures = today.failures();
        Impact worst = failures.first();
        Impact failover = worst.failover();
        String start = "Of " + failures.impacts().size() + " failures of one server or link: " + worst.change()
                + ". It hits " + people(worst.hit()) + ". ";
        if (!worst.cutOff().isEmpty()) {
            return start + "Any plan then loses at least " + people(worst.cutOff())
                    + (failover.cutOff().equals(worst.cutOff())
                            ? "."
                            : ", and a failover alone " + people(failover.cutOff()) + ".");
        }
        String rise = "adds " + Text.number(worst.costChange()) + " to the cost.";
        return failover.cutOff().isEmpty()
                ? start + "A failover loses nobody and adds " + Text.number(failover.costChange()) + " to the cost"
                        + (worst.replanSaving() > 0
                                ? "; planning afresh saves " + Text.number(worst.replanSaving()) + " of that."
                                : ".")
                : start + "A failover alone loses " + people(failover.cutOff()) + "; a new plan loses nobody and "
                        + rise;
    }

    private String protection() {
        ProtectedPlan safe = today.protectedPlan();
        long hanging = safe.unprotected().stream()
                .filter(receiver -> safe.hangsOn(receiver).isPresent())
                .count();
        long limited = safe.unprotected().size() - hanging;
        return safe + "."
                + (hanging == 0 ? "" : " A single link leads to " + Text.count(hanging, "receiver") + ".")
                + (limited == 0
                        ? ""
                        : " For " + Text.count(limited, "receiver") + " no two routes were found within the limits.");
    }

    private String newServer() {
        Impact best = today.newServers().first();
        if (best.addedServers().isEmpty() || (best.gained().isEmpty() && best.costChange() == 0)) {
            return "No further server helps.";
        }
        String server = "One" + (today.sites().capacities().isEmpty() ? "" : " of unlimited capacity") + " at "
                + best.addedServers().get(0);
        return best.gained().isEmpty()
                ? server + " saves " + Text.number(-best.costChange()) + " ("
                        + Saving.percent(-best.costChange() / best.before().cost())
                        + "), so it pays at a price below that."
                : server + " serves " + people(best.gained()) + " more, at a cost of "
                        + Text.number(best.after().cost()) + ".";
    }

    /** One row per question, with its answer. */
    @Override
    public Table table() {
        return Table.create(
                "summary",
                StringColumn.create("question", answers.keySet()),
                StringColumn.create("answer", answers.values()));
    }

    /** Writes a stand-alone HTML page, with the warnings, the answers and the inputs. */
    public Path save(Path file) {
        return Output.writePage(page(), Objects.requireNonNull(file, "The file is null."));
    }

    private String page() {
        String warnings = warnings().stream()
                .map(warning -> "<p class=\"warning\">" + escaped(warning) + "</p>\n")
                .collect(Collectors.joining());
        return Text.format(PAGE, escaped(heading()), warnings, rows(answers), rows(inputs.rows()));
    }

    private static String rows(Map<String, String> rows) {
        return rows.entrySet().stream()
                .map(row -> "<tr><th>" + row.getKey() + "<td>" + escaped(row.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    /** Writes a stand-alone HTML page to the file of this name. */
    public Path save(String file) {
        return save(Path.of(Objects.requireNonNull(file, "The file is null.")));
    }

    private static String escaped(String text) {
        return HtmlEscapers.htmlEscaper().escape(text);
    }

    /** The size of the case, the unit of its costs, and the warnings. */
    @Override
    public String toString() {
        return warnings().stream().map(warning -> " " + warning).collect(Collectors.joining("", heading(), ""));
    }

    private String heading() {
        return today.network() + ", with " + Text.count(today.sites().servers().size(), "server") + " and "
                + Text.count(today.sites().receivers().size(), "receiver") + "."
                + today.network()
                        .unit(Metric.COST)
                        .map(unit -> " Costs " + SummaryInputs.areIn(unit) + ".")
                        .orElse("");
    }
}
