package multicastlab.topology;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.io.Networks;
import multicastlab.progress.Parallel;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** TopoHub's folder of maps. Its synthetic collections are left out. */
final class MapFolder {
    private static final List<String> COLLECTIONS = List.of("caida", "sndlib", "topozoo");
    private static final String ENDING = ".json";

    private final Map<String, Path> files = new TreeMap<>();

    MapFolder(Path folder) {
        for (String collection : COLLECTIONS) {
            // CAIDA's maps lie in a folder for each date, of which the latest wins.
            try (Stream<Path> found = Files.walk(folder.resolve(collection))) {
                found.filter(file -> file.toString().endsWith(ENDING))
                        .sorted()
                        .forEach(file -> files.put(
                                collection + "/" + file.getFileName().toString().replace(ENDING, ""), file));
            } catch (IOException e) {
                throw new UncheckedIOException(
                        folder + " lacks TopoHub's collection " + collection + ". Install topohub 1.5.1 or later.", e);
            }
        }
    }

    List<String> names() {
        return List.copyOf(files.keySet());
    }

    Network open(String name) {
        List<String> exact = matching(name, String::equals);
        List<String> meant = exact.isEmpty() ? matching(name, String::equalsIgnoreCase) : exact;
        if (meant.size() > 1) {
            throw new IllegalArgumentException(
                    "Several maps are called " + name + ". Give " + String.join(" or ", meant) + ".");
        }
        if (meant.isEmpty()) {
            List<String> known = name.contains("/")
                    ? names()
                    : names().stream().map(MapFolder::withoutCollection).toList();
            throw new IllegalArgumentException(Names.unknown("map", name, known) + " RealMaps.table() lists them all.");
        }
        Network read = Networks.read(Objects.requireNonNull(files.get(meant.get(0))));
        return MapLengths.of(meant.get(0), read);
    }

    private List<String> matching(String name, BiPredicate<String, String> same) {
        return names().stream()
                .filter(full -> same.test(name, full) || same.test(name, withoutCollection(full)))
                .toList();
    }

    private static String withoutCollection(String name) {
        return name.substring(name.indexOf('/') + 1);
    }

    Table table() {
        List<String> names = names();
        List<Network> maps = Parallel.map("Reading the maps", names.size(), row -> open(names.get(row)));
        return Table.create(
                "maps",
                StringColumn.create("map", names),
                IntColumn.create(
                        "nodes", maps.stream().mapToInt(map -> map.nodes().size())),
                IntColumn.create("links", maps.stream().mapToInt(Network::linkCount)),
                StringColumn.create("lengths", maps.stream().map(MapLengths::kind)));
    }
}
