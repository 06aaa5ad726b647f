package multicastlab.dynamic.internal.trees;

import static multicastlab.dynamic.internal.paths.IndexedSession.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import multicastlab.dynamic.internal.paths.IndexedSession;
import multicastlab.dynamic.internal.paths.OutwardSearch;

/** The trees' key paths, and for each the cheapest path that could take its place: a key-path exchange. */
public final class Branches {
    /**
     * Links that lead from a node of a server's tree, listed from their far end. They feed the branch that begins at
     * {@code top} in the tree of {@code from}, or a newcomer at {@code top} if that is NONE.
     */
    public record Feed(int server, int treeNode, List<Integer> links, int from, int top) {}

    private final LiveTrees trees;
    private final IndexedSession session;
    private final OutwardSearch search;
    private final int[] nodes;

    public Branches(LiveTrees trees) {
        this.trees = trees;
        session = trees.session();
        search = new OutwardSearch(session.graph());
        nodes = new int[session.graph().nodeCount()];
    }

    /** Every key path, by the names of the servers and then from each server outwards. */
    public List<Feed> all() {
        List<Feed> feeds = new ArrayList<>();
        for (int server : session.serversByName()) {
            int size = trees.subtree(server, session.serverNode(server), nodes);
            for (int i = 1; i < size; i++) {
                if (!trees.onlyRelays(server, nodes[i])) {
                    feeds.add(keyPath(server, nodes[i]));
                }
            }
        }
        return feeds;
    }

    private Feed keyPath(int server, int top) {
        List<Integer> links = new ArrayList<>();
        int node = top;
        do {
            links.add(trees.linkUp(server, node));
            node = trees.parent(server, node);
        } while (trees.onlyRelays(server, node));
        return new Feed(server, node, links, server, top);
    }

    /** Searches outwards from the whole branch. It ends at the latest where the branch's own key path does. */
    public Feed bypass(Feed branch) {
        int from = branch.from;
        BitSet cutOff = new BitSet();
        int members = 0;
        search.clear();
        int size = trees.subtree(from, branch.top, nodes);
        for (int i = 0; i < size; i++) {
            cutOff.set(nodes[i]);
            search.addSource(nodes[i]);
            members += trees.memberAt(from, nodes[i]) == NONE ? 0 : 1;
        }
        for (int node = trees.parent(from, branch.top); trees.onlyRelays(from, node); node = trees.parent(from, node)) {
            cutOff.set(node);
        }
        while (true) {
            int node = search.next();
            int host = trees.holds(from, node) && !cutOff.get(node) ? from : otherHost(node, from, members);
            if (host != NONE) {
                return new Feed(host, node, linksBackFrom(node), from, branch.top);
            }
            search.expand(node, session.graph()::cost);
        }
    }

    private int otherHost(int node, int from, int members) {
        for (int server : session.serversByName()) {
            if (server != from
                    && trees.holds(server, node)
                    && trees.load(server) + members <= session.limits().capacity(server)) {
                return server;
            }
        }
        return NONE;
    }

    private List<Integer> linksBackFrom(int found) {
        List<Integer> links = new ArrayList<>();
        for (int node = found; search.linkBack(node) != NONE; node = session.across(search.linkBack(node), node)) {
            links.add(0, search.linkBack(node));
        }
        return links;
    }

    /** The nodes from a server to a node of its tree. */
    public int[] pathTo(int server, int end) {
        IntArrayList path = IntArrayList.of(end);
        for (int node = end; trees.linkUp(server, node) != NONE; node = trees.parent(server, node)) {
            path.add(trees.parent(server, node));
        }
        return IntArrays.reverse(path.toIntArray());
    }

    /** The nodes from a feed's server over its links, and from there up the branch to its top. */
    public int[] pathThrough(Feed feed) {
        IntArrayList path = new IntArrayList(pathTo(feed.server, feed.treeNode));
        int node = feed.treeNode;
        for (int i = feed.links.size() - 1; i >= 0; i--) {
            node = session.across(feed.links.get(i), node);
            path.add(node);
        }
        while (node != feed.top) {
            node = trees.parent(feed.from, node);
            if (feed.server != feed.from && trees.holds(feed.server, node)) {
                // The trees overlap here, and the new server already has a path to this node.
                path = new IntArrayList(pathTo(feed.server, node));
            } else {
                path.add(node);
            }
        }
        return path.toIntArray();
    }
}
