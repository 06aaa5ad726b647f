package multicastlab.network.io;

import java.nio.file.Path;
import java.util.List;
import multicastlab.network.Network;

/**
 * A Steiner tree problem from SteinLib ({@code .stp}) or PACE 2018 ({@code .gr}). Nodes are named "1" to "n".
 *
 * @param terminals in the order of the file, but with its root first if it names one
 */
public record SteinerFile(Network network, List<String> terminals) {
    /** Keeps a copy of the terminals. */
    public SteinerFile {
        terminals = List.copyOf(terminals);
    }

    /** Reads a file, gzipped or not. One that is malformed or has no terminals gives an {@link InputException}. */
    public static SteinerFile read(Path file) {
        SourceText source = SourceText.read(file, ReadOptions.defaults());
        StpReader reader = new StpReader(source);
        Network network = reader.read().toNetwork(ReadOptions.defaults());
        if (reader.terminals().isEmpty()) {
            throw source.origin().error("There are no terminals. Add a SECTION Terminals, or use Networks.read.");
        }
        return new SteinerFile(network, reader.terminals());
    }

    /** Reads the Steiner tree problem in the file with this name. */
    public static SteinerFile read(String file) {
        return read(FileNames.path(file));
    }
}
