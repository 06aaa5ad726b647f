package multicastlab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportsTest {
    private static final List<String> OF_THE_KERNELS = Stream.of(
                    "lang", "io", "math", "net", "time", "util.concurrent", "util.prefs", "util.regex")
            .map(name -> "java." + name)
            .toList();

    private static boolean hasPublic(String className) {
        try {
            return Modifier.isPublic(
                    Class.forName(className, false, Lab.class.getClassLoader()).getModifiers());
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    @Test
    void noImportedNameIsAmbiguous() throws IOException {
        List<String> packages = Stream.concat(
                        OF_THE_KERNELS.stream(),
                        Imports.source()
                                .lines()
                                .filter(line -> line.matches("import [\\w.]+\\*;"))
                                .map(line -> line.replaceAll("import |\\.\\*;", "")))
                .toList();
        List<String> names = ClassPath.from(Lab.class.getClassLoader()).getTopLevelClasses().stream()
                .filter(type -> packages.contains(type.getPackageName()))
                .map(ClassPath.ClassInfo::getSimpleName)
                .toList();
        assertThat(names).contains("Trace", "LinePlot");
        assertThat(names)
                .filteredOn(name -> packages.stream()
                                .filter(each -> hasPublic(each + "." + name))
                                .count()
                        > 1)
                .isEmpty();
        assertThat(packages).noneMatch(name -> name.contains("internal"));
    }
}
