package multicastlab.study.internal.whatif;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import multicastlab.network.IndexedGraph;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.study.internal.repair.Change.NewValues;

/**
 * What becomes of the links between two neighbours. Both lists begin with the link in use.
 *
 * @param was at least one link
 */
public record LinkFate(List<Link> was, List<Link> now) {
    /** The fate of a link and its spares in another network. */
    static LinkFate of(Link link, Network before, Network after) {
        return new LinkFate(
                before.linksBetween(link.from(), link.to()),
                joins(after, link) ? after.linksBetween(link.from(), link.to()) : List.of());
    }

    /** Whether a network has some link between the ends of this one. */
    static boolean joins(Network network, Link link) {
        IndexedGraph graph = network.indexed();
        return network.hasNode(link.from())
                && network.hasNode(link.to())
                && graph.linkBetween(graph.node(link.from()), graph.node(link.to())) >= 0;
    }

    /** The fates when some of a network's links fail. */
    public static List<LinkFate> ofFailed(List<Link> failed, Network network) {
        Map<Link, LinkFate> fates = new LinkedHashMap<>();
        for (Link link : failed) {
            List<Link> all = network.linksBetween(link.from(), link.to());
            fates.computeIfAbsent(all.get(0), inUse -> new LinkFate(all, new ArrayList<>(all)))
                    .now
                    .remove(link);
        }
        return List.copyOf(fates.values());
    }

    /** The fate when the link in use is replaced. A spare that is then cheaper takes over. */
    public static LinkFate ofReplaced(Link replacement, Network network) {
        List<Link> was = network.linksBetween(replacement.from(), replacement.to());
        List<Link> now = new ArrayList<>(was);
        now.set(0, replacement);
        Collections.sort(now);
        return new LinkFate(was, now);
    }

    /** The link that was in use. */
    public Link link() {
        return was.get(0);
    }

    /** Whether the link in use fails, even if a spare takes over. */
    public boolean breaks() {
        return now.size() < was.size() && Collections.frequency(now, link()) < Collections.frequency(was, link());
    }

    /**
     * Whether a spare takes over that is faster than the link in use. Repairs do not count on that: today's plan could
     * not, and the harm that brought the spare in would look like a gain.
     */
    public boolean bringsFasterSpare() {
        return !now.isEmpty() && was.contains(now.get(0)) && now.get(0).delay() < link().delay();
    }

    private double plannedDelay() {
        return bringsFasterSpare() ? link().delay() : now.get(0).delay();
    }

    /** Whether the neighbours are now joined no more cheaply and no faster. */
    boolean isNoGain() {
        return now.isEmpty() || (now.get(0).cost() >= link().cost() && plannedDelay() >= link().delay());
    }

    /** The same fate in the numbers of a network that has the link. */
    public NewValues values(Network network) {
        int number = NumberedCase.numberOf(link(), network.indexed());
        if (now.isEmpty()) {
            return NewValues.gone(number);
        }
        Link used = now.get(0);
        return new NewValues(number, used.cost(), plannedDelay(), used.graftCost(), breaks());
    }

    /** Such as "one of 2 links Lyon–Paris fails"; empty if nothing happens. */
    public String words() {
        List<Link> gone = without(was, now);
        List<Link> come = without(now, was);
        if (gone.isEmpty()) {
            return come.isEmpty() ? "" : "new link " + link();
        }
        String some = was.size() == 1 ? "link " : "one of " + was.size() + " links ";
        if (come.isEmpty()) {
            return gone.size() == 1
                    ? some + link() + " fails"
                    : (now.isEmpty() ? "all " : gone.size() + " of ") + was.size() + " links " + link() + " fail";
        }
        String values = newValues(gone.get(0), come.get(0));
        return values.isEmpty() ? "" : (gone.size() == 1 ? some : "link ") + link() + " " + values;
    }

    private static List<Link> without(List<Link> some, List<Link> others) {
        List<Link> left = new ArrayList<>(some);
        others.forEach(left::remove);
        return left;
    }

    /** A value that just follows the cost goes unsaid. */
    private static String newValues(Link was, Link now) {
        List<String> words = new ArrayList<>();
        if (was.cost() != now.cost()) {
            words.add("costs " + Text.number(now.cost()));
        }
        if (was.delay() != now.delay() && (was.hasOwnDelay() || now.hasOwnDelay())) {
            words.add("has a delay of " + Text.number(now.delay()));
        }
        if (was.graftCost() != now.graftCost() && (was.hasOwnGraftCost() || now.hasOwnGraftCost())) {
            words.add("has a graft cost of " + Text.number(now.graftCost()));
        }
        return String.join(" and ", words);
    }
}
