package multicastlab.dynamic;

/** Joins the nearest server on its shortest-path tree, whatever the other receivers do (paper §6.1). */
final class NearestServerRouter extends Router {
    NearestServerRouter(Trees trees) {
        super(trees);
    }

    @Override
    void join(int receiver) {
        joinOnShortestPath(receiver, layout.nearestServer(receiver));
    }
}
