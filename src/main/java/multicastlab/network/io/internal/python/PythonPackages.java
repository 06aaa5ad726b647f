package multicastlab.network.io.internal.python;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks in the project's own Python environment, and then in the active one. */
public final class PythonPackages {
    private PythonPackages() {}

    /**
     * A file or folder of an installed package, such as {@code topohub/data}.
     *
     * @param setting an environment variable that gives the place outright
     */
    public static Optional<Path> find(String setting, String inPackage) {
        return Optional.ofNullable(System.getenv(setting))
                .map(Path::of)
                .or(() -> environments()
                        .flatMap(PythonPackages::libraries)
                        .map(library -> library.resolve("site-packages").resolve(inPackage))
                        .filter(Files::exists)
                        .findFirst());
    }

    private static Stream<Path> environments() {
        Stream<Path> active = Stream.of("CONDA_PREFIX", "VIRTUAL_ENV")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .map(Path::of);
        try {
            Path jar = Path.of(PythonPackages.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Stream.concat(Stream.of(jar.resolve("../../.venv").normalize()), active);
        } catch (URISyntaxException notAPlaceOnDisk) {
            return active;
        }
    }

    /** Windows keeps the packages below Lib, and other systems below lib/python3.x. */
    private static Stream<Path> libraries(Path environment) {
        File[] versions = environment.resolve("lib").toFile().listFiles();
        return Stream.concat(
                Stream.of(environment.resolve("Lib")),
                Stream.ofNullable(versions)
                        .flatMap(Stream::of)
                        .map(File::toPath)
                        .sorted());
    }
}
