package multicastlab.dynamic;

import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Moves to the state that a policy names for each event, on shortest-path trees (paper §4). */
final class PolicyRouter extends Router {
    private final BiFunction<State, String, State> policy;

    PolicyRouter(Trees trees, BiFunction<State, String, State> policy) {
        super(trees);
        this.policy = policy;
    }

    @Override
    void join(int receiver) {
        follow(receiver);
    }

    @Override
    void leave(int receiver) {
        follow(receiver);
    }

    private void follow(int mover) {
        State now = State.of(IntStream.range(0, layout.receiverCount())
                .map(receiver -> trees.serverOf(receiver) + 1)
                .toArray());
        String name = layout.session().receivers().get(mover);
        State next = policy.apply(now, name);
        if (next == null || !fits(now, mover, next)) {
            throw new IllegalArgumentException("The policy goes from " + now + " to " + next + " when " + name
                    + (now.server(mover) == 0 ? " joins" : " leaves") + ". Only that receiver may come or go, and"
                    + " each member needs the number of a server that it can reach.");
        }
        for (int receiver = 0; receiver < now.size(); receiver++) {
            if (now.server(receiver) != next.server(receiver)) {
                if (now.server(receiver) > 0) {
                    trees.remove(receiver);
                }
                if (next.server(receiver) > 0) {
                    joinOnShortestPath(receiver, next.server(receiver) - 1);
                }
            }
        }
    }

    private boolean fits(State now, int mover, State next) {
        return next.size() == now.size()
                && IntStream.range(0, now.size()).allMatch(receiver -> {
                    int server = next.server(receiver) - 1;
                    boolean present = (now.server(receiver) > 0) != (receiver == mover);
                    return present ? canReach(receiver, server) : server == Trees.NONE;
                });
    }

    private boolean canReach(int receiver, int server) {
        return server >= 0
                && server < layout.serverCount()
                && layout.routes(server).reaches(layout.receiverNode(receiver));
    }
}
