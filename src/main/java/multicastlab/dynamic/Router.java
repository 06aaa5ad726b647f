package multicastlab.dynamic;

/**
 * A strategy at work on one set of trees. Its moves depend only on those trees and on declared random choices, which
 * makes the trees a Markov chain.
 */
abstract class Router {
    final Trees trees;
    final Layout layout;

    Router(Trees trees) {
        this.trees = trees;
        layout = trees.layout();
    }

    abstract void join(int receiver);

    /** Leaves without adjustment (paper §6.2). */
    void leave(int receiver) {
        detach(receiver);
    }

    /** Prunes a member and nothing else. Returns the first node that survives. */
    int detach(int receiver) {
        return trees.remove(receiver);
    }

    /** Called when the trees were replaced from outside, for a rule that keeps sums over them. */
    void recount() {}

    final void joinOnShortestPath(int receiver, int server) {
        trees.add(receiver, server, layout.routeLinks(server));
    }
}
