package multicastlab.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import multicastlab.dynamic.Session;
import multicastlab.dynamic.State;
import multicastlab.network.Text;

/** A general MDP solver, run by {@code src/bench/python/peer.py} in a process of its own. */
record PythonPeer(String id, String name) {
    static final List<PythonPeer> ALL = List.of(
            new PythonPeer("storm-automaton", "Storm (Markov automaton)"),
            new PythonPeer("storm-uniformised", "Storm (uniformised)"),
            new PythonPeer("mdpsolver", "mdpsolver"));

    /** An answer with its times in seconds, or else why there is none. */
    record Attempt(PythonPeer peer, double costRate, double building, double solving, String failure) {
        boolean finished() {
            return failure.isEmpty();
        }

        @Override
        public String toString() {
            return peer.name + " "
                    + (finished() ? Text.format("builds in %.1f s and solves in %.1f s", building, solving) : failure);
        }
    }

    Attempt solve(Session session, int limitSeconds) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        File input = new File("build/bench/peer-session.json");
        File output = new File("build/bench/peer-result.json");
        json.writeValue(input, describe(session));
        Files.deleteIfExists(output.toPath());
        Process process = new ProcessBuilder(
                        System.getProperty("bench.python"),
                        "src/bench/python/peer.py",
                        id,
                        input.getPath(),
                        output.getPath())
                .inheritIO()
                .start();
        try {
            if (!process.waitFor(limitSeconds, TimeUnit.SECONDS)) {
                return new Attempt(this, 0, 0, 0, "takes more than " + limitSeconds + " s");
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        if (!output.exists()) {
            return new Attempt(this, 0, 0, 0, "stops with exit status " + process.exitValue());
        }
        JsonNode result = json.readTree(output);
        return new Attempt(
                this,
                result.path("costRate").asDouble(),
                result.path("building").asDouble(),
                result.path("solving").asDouble(),
                result.path("failure").asText());
    }

    private static Map<String, Object> describe(Session session) {
        State empty = served(session, 1, 0);
        return Map.of(
                "alpha", Meshes.ALPHA,
                "joinRates", session.receivers().stream().map(session::joinRate).toList(),
                "leaveRates",
                        session.receivers().stream().map(session::leaveRate).toList(),
                "treeCosts", bySet(session, session::treeCost),
                "graftCosts", bySet(session, state -> session.transitionCost(empty, state)));
    }

    /** A cost for each server and each set of receivers, which is a bit mask. */
    private static List<double[]> bySet(Session session, ToDoubleFunction<State> cost) {
        return IntStream.rangeClosed(1, session.servers().size())
                .mapToObj(server -> IntStream.range(0, 1 << session.receivers().size())
                        .mapToDouble(set -> cost.applyAsDouble(served(session, server, set)))
                        .toArray())
                .toList();
    }

    private static State served(Session session, int server, int set) {
        return State.of(IntStream.range(0, session.receivers().size())
                .map(receiver -> (set >> receiver & 1) * server)
                .toArray());
    }
}
