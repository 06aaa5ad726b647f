package multicastlab.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The C++ multistart of Pajor, Uchoa and Werneck, as a program that the reader has built. It uses one core. */
record PuwPeer(Path program) {
    /** The cost that it finds with its default settings, and the time that it reports, which leaves out reading. */
    Timed<Double> run(Path file, int iterations) throws IOException, InterruptedException {
        if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
            throw new IOException(program + " is no program. Name PUW's binary with --set puw=FILE.");
        }
        Path plain = Files.createTempFile("pace", ".gr");
        try {
            try (InputStream stored = Files.newInputStream(file);
                    InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
                Files.copy(text, plain, StandardCopyOption.REPLACE_EXISTING);
            }
            Process process = new ProcessBuilder(
                            program.toAbsolutePath().toString(), plain.toString(), "-msit", String.valueOf(iterations))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(program + " failed on " + file + " with status " + process.exitValue() + ".");
            }
            return new Timed<>(value(output, "totalsolution"), value(output, "totalwalltimeseconds"));
        } finally {
            Files.delete(plain);
        }
    }

    private double value(String output, String name) throws IOException {
        Matcher line = Pattern.compile("(?m)^" + name + " (\\S+)").matcher(output);
        if (!line.find()) {
            throw new IOException(program + " printed no " + name + ". Is it PUW's binary?");
        }
        return Double.parseDouble(line.group(1));
    }
}
