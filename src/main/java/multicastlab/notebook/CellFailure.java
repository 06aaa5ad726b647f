package multicastlab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import multicastlab.network.Names;
import multicastlab.network.Text;

/** Why a cell failed, with the cause first and without the kernel's own stack. A kernel prints it as it is. */
final class CellFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MOST_FRAMES = 8;
    private static final int QUOTED_CHARACTERS = 200;

    CellFailure(String message) {
        super(message, null, false, false);
    }

    /** An exception with its causes, where it was thrown, the reader's methods on the way, and the statement. */
    static CellFailure of(EvalException thrown, Snippet statement) {
        List<String> lines = new ArrayList<>();
        for (Throwable cause = thrown; cause instanceof EvalException each; cause = cause.getCause()) {
            lines.add((lines.isEmpty() ? "" : "Caused by ")
                    + each.getExceptionClassName().replaceFirst(".*[.$]", "")
                    + (each.getMessage() == null || each.getMessage().equals("null") ? "" : ": " + each.getMessage()));
        }
        List<StackTraceElement> frames = List.of(thrown.getStackTrace());
        boolean explainsItself = thrown.getExceptionClassName()
                .matches("multicastlab\\..*|java\\.lang\\.Illegal(Argument|State)Exception");
        // JShell names a snippet's file #12, and gives a statement's own frame no method.
        Stream.concat(
                        frames.stream().limit(explainsItself ? 0 : 1),
                        frames.stream()
                                .filter(frame ->
                                        String.valueOf(frame.getFileName()).startsWith("#")))
                .filter(frame -> !frame.getMethodName().isEmpty()
                        && !frame.getMethodName().contains("do_it$"))
                .map(frame -> "  at " + (frame.getClassName().isEmpty() ? "" : frame.getClassName() + ".")
                        + frame.getMethodName() + ", line " + frame.getLineNumber())
                .distinct()
                .limit(MOST_FRAMES)
                .forEach(lines::add);
        String source =
                statement.source().replaceAll("(?m)^\\s*//.*$", "").strip().replaceAll("\\s+", " ");
        lines.add("  in "
                + (source.length() > QUOTED_CHARACTERS ? source.substring(0, QUOTED_CHARACTERS) + "…" : source));
        return new CellFailure(String.join("\n", lines));
    }

    /** Names what a declaration uses and nobody has declared. JShell accepts that, since it might still follow. */
    static String unresolved(JShell shell, DeclarationSnippet declaration) {
        List<String> missing = shell.unresolvedDependencies(declaration).toList();
        String sentence = declaration.name() + " cannot be used, because it needs " + Text.list(missing) + ".";
        List<String> declared = shell.snippets()
                .filter(snippet -> shell.status(snippet).isDefined() && !snippet.equals(declaration))
                .flatMap(snippet ->
                        snippet instanceof DeclarationSnippet named ? Stream.of(named.name()) : Stream.empty())
                .filter(name -> !name.startsWith("$"))
                .distinct()
                .toList();
        // JShell writes "variable x", "method f(int)" or "class C".
        return sentence
                + missing.stream()
                        .map(use -> use.replaceAll("^\\S+ |\\(.*", ""))
                        .filter(name -> !declared.contains(name))
                        .findFirst()
                        .map(name -> " " + Names.unknown("declaration of", name, declared))
                        .orElse("");
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // A kernel prints this, and the class's name would only distract.
    public String toString() {
        return Objects.requireNonNull(getMessage());
    }
}
