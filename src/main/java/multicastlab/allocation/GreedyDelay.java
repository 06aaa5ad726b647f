package multicastlab.allocation;

import java.util.Arrays;
import java.util.stream.IntStream;
import multicastlab.network.NodeHeap;
import multicastlab.progress.Progress;

/** The paper's method for balanced minimum delay (§2): take the fastest path that a server still has room for. */
final class GreedyDelay {
    private GreedyDelay() {}

    static Allocation allocate(AllocationProblem problem) {
        DelayTable delays = new DelayTable(problem);
        int[] room = IntStream.range(0, problem.servers().size())
                .map(problem::capacity)
                .toArray();
        int[] serverOf = new int[problem.receivers().size()];
        NodeHeap offers = new NodeHeap(serverOf.length);
        Arrays.setAll(serverOf, receiver -> offerFastest(receiver, delays, room, offers));
        while (!offers.isEmpty()) {
            Progress.checkInterrupt();
            int receiver = offers.poll();
            if (room[serverOf[receiver]] > 0) {
                room[serverOf[receiver]]--;
            } else {
                serverOf[receiver] = offerFastest(receiver, delays, room, offers);
            }
        }
        int[] waiting = IntStream.range(0, serverOf.length)
                .filter(receiver -> serverOf[receiver] < 0)
                .toArray();
        if (waiting.length > 0) {
            throw GreedyStuckException.at(problem, waiting);
        }
        return delays.allocation(serverOf);
    }

    /** Queues a receiver for its fastest server with room, and returns that server, or -1. */
    private static int offerFastest(int receiver, DelayTable delays, int[] room, NodeHeap offers) {
        int fastest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int server = 0; server < room.length; server++) {
            if (room[server] > 0 && delays.of(server, receiver) < least) {
                fastest = server;
                least = delays.of(server, receiver);
            }
        }
        if (fastest >= 0) {
            offers.offer(receiver, least, 0);
        }
        return fastest;
    }
}
