package multicastlab.allocation;

import java.util.List;
import multicastlab.network.Metric;
import multicastlab.network.Tabular;
import multicastlab.network.Text;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The sites that a {@link ServerPlacement} chose. Immutable. */
public final class ChosenSites implements Tabular {
    private final List<String> servers;
    private final SiteScorer scorer;
    private final int audienceCount;
    private final double mean;

    ChosenSites(List<String> servers, List<List<String>> audiences, SiteScorer scorer) {
        this.servers = servers;
        this.scorer = scorer;
        audienceCount = audiences.size();
        mean = meanOn(audiences);
    }

    /** The sites, sorted by name. */
    public List<String> servers() {
        return servers;
    }

    /** The mean cost or delay on the audiences that they were chosen for, which flatters them. */
    public double mean() {
        return mean;
    }

    /** The mean cost or delay on other audiences. Ones that the choice has not seen give the fair figure. */
    public double meanOn(List<List<String>> audiences) {
        return scorer.checked(audiences).stream()
                .mapToDouble(audience -> scorer.value(servers, audience))
                .average()
                .orElseThrow();
    }

    /** One row per site. */
    @Override
    public Table table() {
        return Table.create("sites", StringColumn.create("server", servers));
    }

    @Override
    public String toString() {
        return Text.count(servers.size(), "site") + " with a mean " + (scorer.goal() == Metric.DELAY ? "delay" : "cost")
                + " of " + Text.number(mean) + " on the " + Text.count(audienceCount, "audience")
                + " used to choose them";
    }
}
