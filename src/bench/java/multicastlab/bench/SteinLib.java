package multicastlab.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import multicastlab.allocation.AllocationProblem;
import org.jgrapht.Graph;
import org.jgrapht.alg.steiner.KouMarkowskyBermanAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;

/** A SteinLib file with its published optimum. The files are not part of the project. */
record SteinLib(String name, AllocationProblem problem, double optimum) {
    /** The files of one set, such as "D", as listed in optima.csv: file, nodes, links, terminals, optimum. */
    static List<SteinLib> set(String set) throws IOException {
        Path index = Path.of(System.getProperty("bench.steinlib", "../shared/steiner"), "optima.csv");
        if (!Files.exists(index)) {
            throw new IOException(index + " is not there. Name SteinLib's folder with --set steinlib=FOLDER.");
        }
        List<SteinLib> files = new ArrayList<>();
        for (String line : Files.readAllLines(index)) {
            List<String> cells = List.of(line.split(",", -1));
            if (line.startsWith(set + "/")) {
                files.add(new SteinLib(
                        cells.get(0).replaceAll(".*/|\\..*", ""),
                        AllocationProblem.read(index.resolveSibling(cells.get(0))),
                        Double.parseDouble(cells.get(4))));
            }
        }
        return files;
    }

    /** The cost that JGraphT's KMB finds for a problem with one server. Building its graph is not timed. */
    static Timed<Double> jgrapht(AllocationProblem problem) {
        Graph<String, DefaultWeightedEdge> graph = problem.network().graph();
        Set<String> terminals = new LinkedHashSet<>(problem.servers());
        terminals.addAll(problem.receivers());
        return Timed.once(() -> new KouMarkowskyBermanAlgorithm<>(graph)
                .getSteinerTree(terminals)
                .getWeight());
    }

    /** By how many percent a cost exceeds the optimum. */
    double gap(double cost) {
        return 100 * (cost / optimum - 1);
    }
}
