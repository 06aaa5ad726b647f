package multicastlab.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A file of PACE 2018's Track 3 with the best cost known for it. The files are not part of the project. */
record PaceFile(Path path, int nodes, int terminals, double lower, double bestKnown) {
    /** The files in best-known.csv whose names have a match: file, nodes, links, terminals, lower, best_known. */
    static List<PaceFile> list(Path folder, String pattern) throws IOException {
        Path index = folder.resolve("best-known.csv");
        if (!Files.exists(index)) {
            throw new IOException(index + " is not there. Name the folder of PACE's files with --set pace=FOLDER.");
        }
        List<PaceFile> files = Files.readAllLines(index).stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> List.of(line.split(",", -1)))
                .filter(cells -> Pattern.compile(pattern).matcher(cells.get(0)).find())
                .map(cells -> new PaceFile(
                        folder.resolve(cells.get(0)),
                        Integer.parseInt(cells.get(1)),
                        Integer.parseInt(cells.get(3)),
                        Double.parseDouble(cells.get(4)),
                        Double.parseDouble(cells.get(5))))
                .toList();
        if (files.isEmpty()) {
            throw new IOException("No file of " + index + " matches --set files=" + pattern + ".");
        }
        return files;
    }

    String name() {
        return String.valueOf(path.getFileName()).replaceAll("\\..*", "");
    }

    /** By how many percent a cost exceeds the best known one. */
    double gap(double cost) {
        Agreement.require(cost >= lower, name() + " cannot cost " + cost);
        return 100 * (cost / bestKnown - 1);
    }
}
