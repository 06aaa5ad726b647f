package multicastlab.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The launcher's way in. It lists the rows, or measures one, into a JSON file. */
final class Harness {
    private Harness() {}

    /** Takes the file to write and, to measure a row, its name. */
    public static void main(String[] arguments) throws Exception {
        ObjectMapper json = new ObjectMapper();
        File output = new File(arguments[0]);
        List<Map<String, Object>> listing = new ArrayList<>();
        for (Benchmark benchmark : benchmarks()) {
            for (Row row : benchmark.rows()) {
                if (arguments.length > 1 && row.name().equals(arguments[1])) {
                    json.writeValue(output, row.measure().call());
                    return;
                }
                listing.add(Map.of(
                        "name", row.name(),
                        "work", row.work(),
                        "peer", row.peer(),
                        "target", row.target(),
                        "uses_python_peers", benchmark.usesPythonPeers()));
            }
        }
        json.writeValue(output, listing);
    }

    private static List<Benchmark> benchmarks() throws ReflectiveOperationException, URISyntaxException {
        File folder = new File(Harness.class.getResource("Harness.class").toURI()).getParentFile();
        List<Benchmark> found = new ArrayList<>();
        for (String file : Objects.requireNonNull(folder.list((parent, name) -> name.endsWith(".class")))) {
            String name = Harness.class.getPackageName() + "." + file.replace(".class", "");
            Class<?> type = Class.forName(name, false, Harness.class.getClassLoader());
            if (Benchmark.class.isAssignableFrom(type) && !type.isInterface()) {
                found.add((Benchmark) type.getDeclaredConstructor().newInstance());
            }
        }
        return found;
    }
}
