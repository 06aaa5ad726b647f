package multicastlab.notebook;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that every notebook can use. */
final class Imports {
    /**
     * A name that a notebook declares itself hides one imported on demand, but clashes with one imported singly. So
     * only jsplot's traces are imported singly: their package has a second {@code Trace}.
     */
    private static final List<String> NAMES = List.of(
            "java.nio.file.Path",
            "java.util.*",
            "java.util.function.*",
            "java.util.stream.*",
            "tech.tablesaw.api.*",
            "tech.tablesaw.aggregate.*",
            "tech.tablesaw.columns.*",
            "tech.tablesaw.io.csv.*",
            "tech.tablesaw.selection.*",
            "tech.tablesaw.sorting.*",
            "tech.tablesaw.plotly.*",
            "tech.tablesaw.plotly.api.*",
            "tech.tablesaw.plotly.components.*",
            "tech.tablesaw.plotly.traces.BarTrace",
            "tech.tablesaw.plotly.traces.BoxTrace",
            "tech.tablesaw.plotly.traces.ContourTrace",
            "tech.tablesaw.plotly.traces.HeatmapTrace",
            "tech.tablesaw.plotly.traces.HistogramTrace",
            "tech.tablesaw.plotly.traces.Histogram2DTrace",
            "tech.tablesaw.plotly.traces.PieTrace",
            "tech.tablesaw.plotly.traces.ScatterTrace",
            "tech.tablesaw.plotly.traces.Scatter3DTrace",
            "tech.tablesaw.plotly.traces.ViolinTrace",
            "static tech.tablesaw.aggregate.AggregateFunctions.*",
            "static tech.tablesaw.api.QuerySupport.*",
            "multicastlab.progress.*",
            "multicastlab.network.*",
            "multicastlab.network.io.*",
            "multicastlab.topology.*",
            "multicastlab.allocation.*",
            "multicastlab.dynamic.*",
            "multicastlab.mdp.*",
            "multicastlab.simulation.*",
            "multicastlab.study.*",
            "multicastlab.chart.*",
            "static multicastlab.notebook.Lab.*",
            "static multicastlab.notebook.Lab.show");

    private Imports() {}

    static String source() {
        return NAMES.stream().map(name -> "import " + name + ";").collect(Collectors.joining("\n"));
    }

    /** The class that a notebook means by a simple name. */
    static Optional<Class<?>> find(String simpleName) {
        return NAMES.stream()
                .filter(name -> name.endsWith(".*"))
                .flatMap(name -> load(name.replace("*", simpleName)).stream())
                .findFirst();
    }

    /** The classes of the library's own packages, by name. */
    static Stream<Class<?>> library() {
        try {
            return ClassPath.from(Imports.class.getClassLoader()).getTopLevelClassesRecursive("multicastlab").stream()
                    .filter(found -> NAMES.contains(found.getPackageName() + ".*"))
                    .sorted(Comparator.comparing(ClassPath.ClassInfo::getSimpleName))
                    .flatMap(found -> load(found.getName()).stream());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot list the library's classes.", e);
        }
    }

    private static Optional<Class<?>> load(String name) {
        try {
            return Optional.of(Class.forName(name, false, Imports.class.getClassLoader()));
        } catch (ClassNotFoundException | NoClassDefFoundError notInThisPackage) {
            return Optional.empty();
        }
    }
}
