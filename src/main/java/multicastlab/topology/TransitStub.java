package multicastlab.topology;

import multicastlab.network.Text;

/**
 * The transit-stub model of Zegura, Calvert and Bhattacharjee's GT-ITM, from which the paper draws its networks. A
 * backbone of transit domains carries small stub domains, each of which hangs from one transit node. A link's cost is
 * its rounded length. Immutable.
 *
 * <p>Unlike the original generator, this one draws every transit domain alike, and each extra link is a real, new one.
 */
public final class TransitStub {
    /** The paper's T, and the means Nt, K and Ns. */
    record Sizes(int transitDomains, int transitSize, int stubsPerNode, int stubSize) {
        double transitNodes() {
            return (double) transitDomains * transitSize;
        }

        double stubs() {
            return transitNodes() * stubsPerNode;
        }

        double nodes() {
            return transitNodes() + stubs() * stubSize;
        }
    }

    /** The chance of a link between two transit domains, two nodes of a transit domain and two nodes of a stub. */
    record Chances(double top, double transit, double stub) {}

    private final Sizes shape;
    private final Chances chances;
    private final int transitStubLinks;
    private final int stubStubLinks;

    private TransitStub(Sizes shape, Chances chances, int transitStubLinks, int stubStubLinks) {
        this.shape = shape;
        this.chances = chances;
        this.transitStubLinks = transitStubLinks;
        this.stubStubLinks = stubStubLinks;
    }

    /**
     * Our reading of the paper's 400 nodes, for which it gives no parameters: four times GT-ITM's stock sample ts100,
     * so 4 transit domains of 4 nodes, each with 3 stubs of 8 nodes.
     */
    public static TransitStub paper() {
        return of(4, 4, 3, 8);
    }

    /**
     * A model of exactly {@code transitDomains × transitSize × (1 + stubsPerNode × stubSize)} nodes, with the link
     * probabilities of ts100: 0.5, 0.6 and 0.42. The last three arguments are means.
     */
    public static TransitStub of(int transitDomains, int transitSize, int stubsPerNode, int stubSize) {
        if (transitDomains < 1 || transitSize < 1 || stubsPerNode < 1 || stubSize < 1) {
            throw new IllegalArgumentException(Text.format(
                    "The four sizes are %d, %d, %d and %d. Each must be at least 1.",
                    transitDomains, transitSize, stubsPerNode, stubSize));
        }
        Sizes shape = new Sizes(transitDomains, transitSize, stubsPerNode, stubSize);
        FlatGraph.requireAtMost("nodes", shape.nodes(), FlatGraph.MAX_NODES);
        return new TransitStub(shape, new Chances(0.5, 0.6, 0.42), 0, 0);
    }

    /** Sets the chance of a link between two transit domains, within a transit domain and within a stub. */
    public TransitStub withProbabilities(double top, double transit, double stub) {
        FlatGraph.requireProbability("top-level probability", top);
        FlatGraph.requireProbability("transit probability", transit);
        FlatGraph.requireProbability("stub probability", stub);
        return new TransitStub(shape, new Chances(top, transit, stub), transitStubLinks, stubStubLinks);
    }

    /**
     * Adds cross links: from a transit node to a stub that is not its own, and between two stubs. For one seed, the
     * rest of the network stays the same.
     */
    public TransitStub withExtraLinks(int transitStub, int stubStub) {
        // Half of the possible links at most, so that drawing a new one never takes long.
        double stubNodes = shape.stubs() * shape.stubSize;
        requireRoom("transit-stub", transitStub, (shape.transitNodes() - 1) * stubNodes / 2);
        requireRoom("stub-stub", stubStub, (shape.stubs() - 1) * stubNodes / 4);
        return new TransitStub(shape, chances, transitStub, stubStub);
    }

    private static void requireRoom(String kind, int count, double room) {
        if (count < 0 || count > room) {
            throw new IllegalArgumentException(Text.format(
                    "There cannot be %,d extra %s links in this model. Give 0 to %,d.", count, kind, (long) room));
        }
    }

    /** A connected network with its coordinates and domains. */
    public Topology generate(long seed) {
        double top = pairs(shape.transitDomains);
        double transit = shape.transitDomains * pairs(shape.transitSize);
        double stub = shape.stubs() * pairs(shape.stubSize);
        double links = 2 * top * chances.top + transit * chances.transit + stub * chances.stub + shape.stubs();
        FlatGraph.requireAtMost("links", links + transitStubLinks + stubStubLinks, FlatGraph.MAX_LINKS);
        FlatGraph.requireAtMost("pairs of nodes to try", top + transit + stub, FlatGraph.MAX_PAIRS);
        TransitStubBuilder builder = new TransitStubBuilder(shape, chances, Seeds.NETWORK.random(seed));
        builder.drawDomains();
        builder.drawExtraLinks(transitStubLinks, stubStubLinks, Seeds.EXTRA_LINKS.random(seed));
        return builder.build();
    }

    private static double pairs(int nodes) {
        return nodes * (nodes - 1.0) / 2;
    }

    @Override
    public String toString() {
        long extra = (long) transitStubLinks + stubStubLinks;
        return "Transit-stub model of " + Text.count((long) shape.nodes(), "node")
                + (extra == 0 ? "" : " with " + Text.count(extra, "extra link"));
    }
}
