package multicastlab.oracle;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import multicastlab.dynamic.Session;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * A plain simulation of nearest node with the library's measures, on the collections of the JDK. It keeps running
 * totals rather than recounting the trees, so it is a fair peer. Graft costs must equal costs.
 */
public final class PlainSimulation {
    private record Event(double time, String receiver) {}

    private record Member(String server, double pathCost) {}

    private final Session session;
    private final Graph<String, DefaultWeightedEdge> network;
    private final PlainRules rule;
    private final Map<String, Member> members = new HashMap<>();
    private final TreeMap<Double, Integer> pathCosts = new TreeMap<>();
    private final Map<String, Integer> loads = new HashMap<>();
    private final Map<String, Double> loadTime = new HashMap<>();
    private double pathSum;
    private double now;
    private double occupiedTime;
    private double treeCostTime;
    private double meanPathTime;
    private double longestPathTime;
    private double transitionCost;

    public PlainSimulation(Session session) {
        this.session = session;
        network = session.network().graph();
        rule = new PlainRules(session, PlainRules.Join.NEAREST_NODE, false);
    }

    /** Draws so many events at the session's rates. */
    public PlainSimulation run(int events) {
        Random random = new Random(1);
        PriorityQueue<Event> queue = new PriorityQueue<>(Comparator.comparingDouble(Event::time));
        session.receivers().forEach(receiver -> queue.add(nextEvent(receiver, random)));
        for (int i = 0; i < events; i++) {
            Event event = queue.remove();
            handle(event);
            queue.add(nextEvent(event.receiver, random));
        }
        return this;
    }

    private Event nextEvent(String receiver, Random random) {
        double rate = members.containsKey(receiver) ? session.leaveRate(receiver) : session.joinRate(receiver);
        return new Event(now - Math.log(1 - random.nextDouble()) / rate, receiver);
    }

    /** Takes the events from a trace's table, which starts at time 0. */
    public PlainSimulation replay(Table trace) {
        for (Row row : trace) {
            handle(new Event(row.getDouble("time"), row.getString("receiver")));
        }
        return this;
    }

    private void handle(Event event) {
        double wait = event.time - now;
        now = event.time;
        if (!members.isEmpty()) {
            occupiedTime += wait;
            treeCostTime += wait * rule.treeCost();
            meanPathTime += wait * pathSum / members.size();
            longestPathTime += wait * pathCosts.lastKey();
            loads.forEach((server, load) -> loadTime.merge(server, wait * load, Double::sum));
        }
        double before = rule.treeCost();
        rule.toggle(event.receiver);
        transitionCost += Math.abs(rule.treeCost() - before);
        Member leaver = members.remove(event.receiver);
        if (leaver == null) {
            List<String> path = rule.pathTo(event.receiver);
            double cost = 0;
            for (int i = 1; i < path.size(); i++) {
                cost += network.getEdgeWeight(network.getEdge(path.get(i - 1), path.get(i)));
            }
            members.put(event.receiver, new Member(path.get(0), cost));
            count(members.get(event.receiver), 1);
        } else {
            count(leaver, -1);
        }
    }

    private void count(Member member, int change) {
        pathSum += change * member.pathCost;
        loads.merge(member.server, change, Integer::sum);
        pathCosts.merge(member.pathCost, change, (old, added) -> old + added == 0 ? null : old + added);
    }

    public double treeCost() {
        return treeCostTime / now;
    }

    public double transitionCostRate() {
        return transitionCost / now;
    }

    public double meanPath() {
        return meanPathTime / occupiedTime;
    }

    public double longestPath() {
        return longestPathTime / occupiedTime;
    }

    public double load(String server) {
        return loadTime.getOrDefault(server, 0.0) / now;
    }
}
