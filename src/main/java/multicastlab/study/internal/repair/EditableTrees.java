package multicastlab.study.internal.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import multicastlab.network.IndexedGraph;

/**
 * The servers' trees, which may overlap, with edits that can be undone. A <i>stop</i> is one node of one tree. The
 * numbers of stops are reused, so no decision may depend on them.
 */
final class EditableTrees {
    /** A state to return to. */
    record Mark(int edits, double cost, double costError) {}

    private enum Kind {
        GROW,
        CUT,
        REHANG,
        SEAT
    }

    private static final Kind[] KINDS = Kind.values();
    private static final int EDIT_FIELDS = 5;

    private final LiveProblem problem;
    private final IndexedGraph graph;
    /** By node: its first stop, or -1. The others follow in the order of their servers. */
    private final int[] firstAt;
    /** By receiver: its stop, or -1. */
    private final int[] seat;

    private final int[] load;
    private final IntArrayList unused = new IntArrayList();
    private final IntArrayList journal = new IntArrayList();

    private int[] nextAt = {};
    private int[] node = {};
    private int[] server = {};
    private int[] parent = {};
    private int[] link = {};
    private int[] children = {};
    private double[] delay = {};

    /** The sum is kept in two parts, so that it is still right after a very dear link has left. */
    private double cost;

    private double costError;

    EditableTrees(LiveProblem problem) {
        this.problem = problem;
        graph = problem.graph;
        firstAt = new int[graph.nodeCount()];
        seat = new int[problem.given.receiverCount()];
        load = new int[problem.serverNode.length];
        Arrays.fill(firstAt, -1);
        Arrays.fill(seat, -1);
    }

    double cost() {
        return cost + costError;
    }

    int room(int ofServer) {
        return problem.capacity[ofServer] - load[ofServer];
    }

    IntArrayList serversAt(int atNode) {
        IntArrayList servers = new IntArrayList();
        for (int stop = firstAt[atNode]; stop >= 0; stop = nextAt[stop]) {
            servers.add(server[stop]);
        }
        return servers;
    }

    int firstAt(int atNode) {
        return firstAt[atNode];
    }

    int nextAt(int stop) {
        return nextAt[stop];
    }

    /** The stop of a server's tree at a node, or -1. */
    int stop(int ofServer, int atNode) {
        int stop = firstAt[atNode];
        while (stop >= 0 && server[stop] != ofServer) {
            stop = nextAt[stop];
        }
        return stop;
    }

    /** The stops that are reached through a link: one for each tree that uses it. */
    IntArrayList stopsBelow(int ofLink) {
        IntArrayList stops = new IntArrayList();
        for (int end : new int[] {graph.from(ofLink), graph.to(ofLink)}) {
            for (int stop = firstAt[end]; stop >= 0; stop = nextAt[stop]) {
                if (link[stop] == ofLink) {
                    stops.add(stop);
                }
            }
        }
        return stops;
    }

    /** The trees as they stand. */
    TreeLayout layout() {
        int[][] links = new int[load.length][];
        Arrays.setAll(
                links,
                ofServer -> problem.serverNode[ofServer] < 0
                        ? new int[0]
                        : subtree(stop(ofServer, problem.serverNode[ofServer]), Integer.MAX_VALUE)
                                .intStream()
                                .skip(1)
                                .map(this::link)
                                .toArray());
        return new TreeLayout(
                links, IntStream.range(0, seat.length).map(this::serverOf).toArray());
    }

    int node(int stop) {
        return node[stop];
    }

    /** A stop's server; -1 once it is cut. */
    int server(int stop) {
        return server[stop];
    }

    int parent(int stop) {
        return parent[stop];
    }

    int link(int stop) {
        return link[stop];
    }

    double delay(int stop) {
        return delay[stop];
    }

    /** The receiver that is served at a stop, or -1. */
    int receiver(int stop) {
        int receiver = problem.receiverAt[node[stop]];
        return receiver >= 0 && seat[receiver] == stop ? receiver : -1;
    }

    int seat(int receiver) {
        return seat[receiver];
    }

    /** A receiver's server, or -1. */
    int serverOf(int receiver) {
        return seat[receiver] < 0 ? -1 : server[seat[receiver]];
    }

    /** Whether a stop does more than pass the stream on. */
    boolean isKey(int stop) {
        return children[stop] != 1 || parent[stop] < 0 || receiver(stop) >= 0;
    }

    void addChildren(int stop, IntArrayList list) {
        int missing = children[stop];
        for (int arc = graph.firstArc(node[stop]); missing > 0; arc++) {
            int child = stop(server[stop], graph.head(arc));
            if (child >= 0 && parent[child] == stop) {
                list.add(child);
                missing--;
            }
        }
    }

    /** A stop and those below it, level by level. It ends early once there are more than some. */
    IntArrayList subtree(int top, int most) {
        IntArrayList stops = IntArrayList.of(top);
        for (int next = 0; next < stops.size() && stops.size() <= most; next++) {
            addChildren(stops.getInt(next), stops);
        }
        return stops;
    }

    /** Adds a leaf, or a root if the parent and the link are -1. */
    int grow(int ofServer, int atNode, int above, int throughLink) {
        int stop = insert(ofServer, atNode, above, throughLink);
        log(Kind.GROW, ofServer, atNode, stop, throughLink);
        pay(throughLink, 1);
        return stop;
    }

    /** Removes a leaf at which nobody is served. */
    void cut(int stop) {
        log(Kind.CUT, server[stop], node[stop], parent[stop], link[stop]);
        pay(link[stop], -1);
        remove(stop);
    }

    /** Cuts a stop and its ancestors for as long as they are spare, and returns the first that stays. */
    int prune(int leaf) {
        int stop = leaf;
        while (children[stop] == 0 && parent[stop] >= 0 && receiver(stop) < 0) {
            int above = parent[stop];
            cut(stop);
            stop = above;
        }
        return stop;
    }

    /** Gives a stop another parent, which is not below it. */
    void rehang(int stop, int above, int throughLink) {
        log(Kind.REHANG, server[stop], node[stop], parent[stop], link[stop]);
        pay(link[stop], -1);
        pay(throughLink, 1);
        hang(stop, above, throughLink);
    }

    /** Serves a receiver at a stop, or nowhere for -1. */
    void seat(int receiver, int stop) {
        log(Kind.SEAT, -1, receiver, seat[receiver], -1);
        place(receiver, stop);
    }

    /** Adds a link's present cost to the sum, or takes it away for a sign of -1. */
    void pay(int ofLink, int sign) {
        double term = ofLink < 0 ? 0 : sign * problem.cost[ofLink];
        double sum = cost + term;
        costError += Math.abs(cost) >= Math.abs(term) ? cost - sum + term : term - sum + cost;
        cost = sum;
    }

    Mark mark() {
        return new Mark(journal.size(), cost, costError);
    }

    void undo(Mark mark) {
        for (int at = journal.size() - EDIT_FIELDS; at >= mark.edits; at -= EDIT_FIELDS) {
            int ofServer = journal.getInt(at + 1);
            int subject = journal.getInt(at + 2);
            int stop = journal.getInt(at + 3);
            switch (KINDS[journal.getInt(at)]) {
                case GROW -> remove(stop);
                case CUT -> insert(ofServer, subject, stop, journal.getInt(at + 4));
                case REHANG -> hang(stop(ofServer, subject), stop, journal.getInt(at + 4));
                case SEAT -> place(subject, stop);
            }
        }
        journal.size(mark.edits);
        cost = mark.cost;
        costError = mark.costError;
    }

    /** Names, perhaps more than once, the receivers that were seated or unseated since a mark. */
    void forEachReseated(Mark since, IntConsumer receiver) {
        for (int at = since.edits; at < journal.size(); at += EDIT_FIELDS) {
            if (KINDS[journal.getInt(at)] == Kind.SEAT) {
                receiver.accept(journal.getInt(at + 2));
            }
        }
    }

    /** Names, perhaps more than once, the present stops that were grown or rehung since a mark. */
    void forEachRelinked(Mark since, IntConsumer stop) {
        for (int at = since.edits; at < journal.size(); at += EDIT_FIELDS) {
            Kind kind = KINDS[journal.getInt(at)];
            int now = kind == Kind.SEAT ? -1 : stop(journal.getInt(at + 1), journal.getInt(at + 2));
            if (now >= 0) {
                stop.accept(now);
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // The journal is an array of numbers that never leaves this class.
    private void log(Kind kind, int ofServer, int subject, int stop, int ofLink) {
        journal.add(kind.ordinal());
        journal.add(ofServer);
        journal.add(subject);
        journal.add(stop);
        journal.add(ofLink);
    }

    /** Numbers are taken from a stack, so undoing a cut gives the stop its old one. */
    private int insert(int ofServer, int atNode, int above, int throughLink) {
        if (unused.isEmpty()) {
            enlarge();
        }
        int stop = unused.popInt();
        server[stop] = ofServer;
        node[stop] = atNode;
        parent[stop] = above;
        link[stop] = throughLink;
        delay[stop] = above < 0 ? 0 : delay[above] + problem.delay[throughLink];
        if (above >= 0) {
            children[above]++;
        }
        int before = predecessor(stop);
        nextAt[stop] = before < 0 ? firstAt[atNode] : nextAt[before];
        follow(before, atNode, stop);
        return stop;
    }

    private void remove(int stop) {
        follow(predecessor(stop), node[stop], nextAt[stop]);
        if (parent[stop] >= 0) {
            children[parent[stop]]--;
        }
        server[stop] = -1;
        unused.push(stop);
    }

    private int predecessor(int stop) {
        int before = -1;
        for (int at = firstAt[node[stop]]; at >= 0 && server[at] < server[stop]; at = nextAt[at]) {
            before = at;
        }
        return before;
    }

    private void follow(int before, int atNode, int next) {
        if (before < 0) {
            firstAt[atNode] = next;
        } else {
            nextAt[before] = next;
        }
    }

    private void hang(int stop, int above, int throughLink) {
        children[parent[stop]]--;
        children[above]++;
        parent[stop] = above;
        link[stop] = throughLink;
        subtree(stop, Integer.MAX_VALUE)
                .forEach(below -> delay[below] = delay[parent[below]] + problem.delay[link[below]]);
    }

    private void place(int receiver, int stop) {
        if (seat[receiver] >= 0) {
            load[server[seat[receiver]]]--;
        }
        seat[receiver] = stop;
        if (stop >= 0) {
            load[server[stop]]++;
        }
    }

    private void enlarge() {
        int size = 2 * node.length + 16;
        for (int stop = size - 1; stop >= node.length; stop--) {
            unused.push(stop);
        }
        nextAt = Arrays.copyOf(nextAt, size);
        node = Arrays.copyOf(node, size);
        server = Arrays.copyOf(server, size);
        parent = Arrays.copyOf(parent, size);
        link = Arrays.copyOf(link, size);
        children = Arrays.copyOf(children, size);
        delay = Arrays.copyOf(delay, size);
    }
}
