package multicastlab.allocation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import multicastlab.allocation.internal.placement.SiteEstimates;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Metric;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.progress.Parallel;
import multicastlab.progress.Progress;

/**
 * Chooses where servers should stand, which the paper leaves open (§3.3). It adds the site that helps most until there
 * are enough, then swaps one site at a time while that helps. Sites are scored on sample audiences, each a list of
 * receivers. Immutable.
 */
public final class ServerPlacement {
    private static final int MOST_SCORED = 400;

    private final List<List<String>> audiences;
    private final List<String> candidates;
    private final SiteScorer scorer;

    private ServerPlacement(List<List<String>> audiences, List<String> candidates, SiteScorer scorer) {
        this.audiences = audiences;
        this.candidates = candidates;
        this.scorer = scorer;
    }

    /** Minimises the mean cost of KMB's trees, with every node a candidate. */
    public static ServerPlacement of(Network network, List<List<String>> audiences) {
        SiteScorer scorer = new SiteScorer(network, Metric.COST, Allocators.kmb());
        return new ServerPlacement(scorer.checked(audiences), network.nodes(), scorer);
    }

    /** Allows only these sites. */
    public ServerPlacement among(List<String> sites) {
        return new ServerPlacement(audiences, Names.distinctNodes(scorer.network(), "candidate", sites), scorer);
    }

    /** Minimises the mean cost under {@code kmb()}, or the mean delay under {@code minimumDelay()}. */
    public ServerPlacement minimising(Metric goal) {
        return minimising(goal, goal == Metric.DELAY ? Allocators.minimumDelay() : Allocators.kmb());
    }

    /** Minimises the mean cost or delay under an allocator of your choice. */
    public ServerPlacement minimising(Metric goal, Allocator allocator) {
        Objects.requireNonNull(goal, "The goal is null. Minimise COST or DELAY.");
        Objects.requireNonNull(allocator, "The allocator is null.");
        if (goal == Metric.GRAFT_COST) {
            throw new IllegalArgumentException("A static allocation has no graft cost. Minimise COST or DELAY.");
        }
        return new ServerPlacement(audiences, candidates, new SiteScorer(scorer.network(), goal, allocator));
    }

    /**
     * Chooses sites that no single swap improves. Of more than 400 candidates, each step scores the 400 that an
     * estimate favours.
     *
     * @throws InfeasibleException if so few sites cannot reach every receiver
     */
    public ChosenSites choose(int count) {
        if (count < 1 || count > candidates.size()) {
            throw new IllegalArgumentException("Cannot choose " + Text.count(count, "site") + " from "
                    + Text.count(candidates.size(), "candidate") + ". Give at least 1, and no more than those.");
        }
        List<String> sites = new ArrayList<>();
        try (Progress progress = Progress.start("Choosing server sites", 0)) {
            while (sites.size() < count) {
                sites.add(bestAddition(sites, progress));
            }
            // The oldest site leaves and the best one joins, until each has been confirmed since the last change.
            SiteScorer.Score best = scorer.score(sites, audiences);
            for (int confirmed = 1; confirmed < count; ) {
                String left = sites.remove(0);
                sites.add(bestAddition(sites, progress));
                SiteScorer.Score swapped = scorer.score(sites, audiences);
                if (swapped.beats(best)) {
                    best = swapped;
                    confirmed = 1;
                } else {
                    sites.set(count - 1, left);
                    confirmed++;
                }
            }
        }
        return new ChosenSites(sites.stream().sorted().toList(), audiences, scorer);
    }

    private List<String> shortlist(List<String> sites) {
        List<String> open = candidates.stream()
                .filter(site -> !sites.contains(site))
                .sorted()
                .toList();
        if (open.size() <= MOST_SCORED) {
            return open;
        }
        IndexedGraph graph = scorer.network().indexed();
        Function<List<String>, int[]> numbers =
                names -> names.stream().mapToInt(graph::node).toArray();
        Comparator<Integer> bestFirst = SiteEstimates.bestFirst(
                graph, numbers.apply(sites), audiences.stream().map(numbers).toList(), scorer.goal());
        return open.stream()
                .sorted(Comparator.comparing(graph::node, bestFirst))
                .limit(MOST_SCORED)
                .sorted()
                .toList();
    }

    private String bestAddition(List<String> sites, Progress progress) {
        List<String> open = shortlist(sites);
        List<SiteScorer.Score> scores = Parallel.map("Scoring sites", open.size(), index -> {
            List<String> more = new ArrayList<>(sites);
            more.add(open.get(index));
            progress.advance(1);
            return scorer.score(more, audiences);
        });
        int best = 0;
        for (int index = 1; index < open.size(); index++) {
            best = scores.get(index).beats(scores.get(best)) ? index : best;
        }
        return open.get(best);
    }

    @Override
    public String toString() {
        return "Server placement among " + Text.count(candidates.size(), "candidate") + ", for "
                + Text.count(audiences.size(), "audience");
    }
}
