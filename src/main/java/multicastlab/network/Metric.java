package multicastlab.network;

/** Which of a link's three values a path adds up. */
public enum Metric {
    COST,
    GRAFT_COST,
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
