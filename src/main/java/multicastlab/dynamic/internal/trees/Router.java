package multicastlab.dynamic.internal.trees;

import multicastlab.dynamic.internal.paths.IndexedSession;

/**
 * A strategy at work on one set of trees. Its moves depend only on those trees and on declared random choices, which
 * makes the trees a Markov chain.
 */
public abstract class Router {
    protected final LiveTrees trees;
    protected final IndexedSession session;

    protected Router(LiveTrees trees) {
        this.trees = trees;
        session = trees.session();
    }

    public abstract void join(int receiver);

    /** Leaves without adjustment (paper §6.2). */
    public void leave(int receiver) {
        detach(receiver);
    }

    /** Prunes a member and nothing else. Returns the first node that survives. */
    public int detach(int receiver) {
        return trees.remove(receiver);
    }

    /** Called when the trees were replaced from outside, for a rule that keeps sums over them. */
    public void recount() {}

    protected final void joinOnShortestPath(int receiver, int server) {
        trees.add(receiver, server, session.routeLinks(server));
    }
}
