package multicastlab.dynamic.internal.costaware;

import java.util.BitSet;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.trees.LiveTrees;
import multicastlab.network.IndexedGraph;

/**
 * The links of a {@link DemandPlan} that are cheaper to buy than to rent.
 *
 * <p>A link is idle for the share Q of the time. Keeping it then costs α × cost, and saves the graft and the prune
 * that the next of its receivers would need, who come at the total rate Λ. So it gains Q × (2(1 − α) × graft cost × Λ −
 * α × cost) per unit time. A link can be kept only with those above it, so it is bought if it gains together with the
 * best of those below it, and the link above it is bought too.
 */
final class Backbone {
    private final LiveTrees routes;
    private final BitSet links = new BitSet();
    private final BitSet nodes = new BitSet();

    /** With a margin above 1, a link must save so many times what it costs. */
    Backbone(DemandPlan plan, double alpha, double margin) {
        routes = plan.routes();
        IndexedSession session = routes.session();
        IndexedGraph graph = session.graph();
        int[] order = new int[graph.nodeCount()];
        double[] demand = new double[order.length];
        double[] joinRate = new double[order.length];
        double[] gain = new double[order.length];
        for (int receiver = 0; receiver < session.receiverCount(); receiver++) {
            demand[session.receiverNode(receiver)] = plan.demandOf(receiver);
            joinRate[session.receiverNode(receiver)] = session.joinRate(receiver);
        }
        for (int server = 0; server < session.serverCount(); server++) {
            int size = routes.subtree(server, session.serverNode(server), order);
            for (int i = size - 1; i > 0; i--) {
                int node = order[i];
                int link = routes.linkUp(server, node);
                int parent = routes.parent(server, node);
                gain[node] += Math.exp(-demand[node])
                        * (2 * (1 - alpha) * graph.graftCost(link) * joinRate[node]
                                - margin * alpha * graph.cost(link));
                gain[parent] += Math.max(0, gain[node]);
                demand[parent] += demand[node];
                joinRate[parent] += joinRate[node];
            }
            for (int i = 1; i < size; i++) {
                int parent = routes.parent(server, order[i]);
                if (gain[order[i]] > 0 && (parent == order[0] || nodes.get(parent))) {
                    nodes.set(order[i]);
                    links.set(routes.linkUp(server, order[i]));
                }
            }
        }
    }

    boolean contains(int link) {
        return links.get(link);
    }

    /** Grafts the backbone onto empty trees, for good. */
    LiveTrees keptIn(LiveTrees trees) {
        nodes.stream().forEach(end -> {
            int server = routes.holder(end);
            trees.keep(server, end, node -> routes.linkUp(server, node));
        });
        return trees;
    }
}
