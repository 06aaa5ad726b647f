package multicastlab.network;

/** Which of a link's three values a path adds up. */
public enum Metric {
    /** What a tree pays per unit time. */
    COST,
    /** What it costs once to add or remove a link. */
    GRAFT_COST,
    /** How long the stream takes. */
    DELAY;

    /** This value of a link. */
    public double of(Link link) {
        return switch (this) {
            case COST -> link.cost();
            case GRAFT_COST -> link.graftCost();
            case DELAY -> link.delay();
        };
    }
}
