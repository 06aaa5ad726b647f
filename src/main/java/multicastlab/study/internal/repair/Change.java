package multicastlab.study.internal.repair;

import java.util.List;

/**
 * One change to a problem, in its numbers.
 *
 * @param stoppedServers the numbers of the servers that stop
 * @param newServerNode the node of a new server without a capacity, or {@link #NONE}
 */
public record Change(List<NewValues> links, List<Integer> stoppedServers, int newServerNode) {
    public static final int NONE = -1;

    /** A change to links alone. */
    public static Change of(List<NewValues> links) {
        return new Change(links, List.of(), NONE);
    }

    /**
     * What a link becomes. One that is gone has infinite values.
     *
     * @param breaks whether the streams on it are interrupted, as they are also when a spare takes over
     */
    public record NewValues(int link, double cost, double delay, double graftCost, boolean breaks) {
        public static NewValues gone(int link) {
            double never = Double.POSITIVE_INFINITY;
            return new NewValues(link, never, never, never, true);
        }

        boolean isGone() {
            return Double.isInfinite(cost);
        }
    }
}
