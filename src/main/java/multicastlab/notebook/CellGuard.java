package multicastlab.notebook;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Stops a notebook where going on would show what is false. Left alone, both kernels run the rest of a Run All after
 * a failure, on variables that are null or left from the last run.
 *
 * <p>A failing cell drops the cells that wait behind it. Once the inputs cell has failed, no other cell runs until it
 * has passed. Failures are seen in JShell's events, and what the listener throws becomes the cell's error.
 */
final class CellGuard {
    private static final Pattern INPUTS = Pattern.compile("(?m)^// Inputs\\b");
    /** The set-up cell and a call of help need no inputs. */
    private static final Pattern HARMLESS =
            Pattern.compile("(\\s|%classpath.*|//.*|[\\w.]*Lab\\.start\\(\\);?|help\\([^;()]*\\);?)*+");
    /** A kernel takes up a waiting request well within this time. A later request did not wait. */
    private static final Duration WAITING = Duration.ofSeconds(1);
    /** What both kernels call the exception of an interrupted snippet. */
    private static final String INTERRUPTED = "Execution Interrupted";

    private static final String RUNS_ON = "The interrupted cell is still running, and Java cannot end it. It can go"
            + " on changing variables, so restart the kernel: Kernel, Restart Kernel.";

    private final JShell shell;
    private final List<DeclarationSnippet> declared = new ArrayList<>();
    private @Nullable String refusal;
    private @Nullable String failure;
    private @Nullable String inputsFailure;
    private @Nullable String queueFailure;
    private long queueFailedAt;
    private boolean hasRunaways;

    CellGuard(JShell shell) {
        this.shell = shell;
    }

    void run(CellRequest cell) {
        String code = cell.code();
        boolean isInputs = INPUTS.matcher(code).find() || cell.hasTag("inputs");
        if (System.nanoTime() - queueFailedAt > WAITING.toNanos()) {
            queueFailure = null;
        }
        refusal = refusal(isInputs, code).orElse(null);
        failure = null;
        declared.clear();
        JShell.Subscription events = shell.onSnippetEvent(this::watch);
        try {
            cell.run(refusal == null ? code : "{}");
        } finally {
            shell.unsubscribe(events);
        }
        if (refusal == null) {
            finish(code, isInputs);
        }
        queueFailure = queueFailure == null ? failure : queueFailure;
        queueFailure = cell.stopsWaitingCells() ? queueFailure : null;
        queueFailedAt = System.nanoTime();
    }

    private Optional<String> refusal(boolean isInputs, String code) {
        hasRunaways = hasRunaways && Runaways.exist();
        if (hasRunaways) {
            return Optional.of("Not run. " + RUNS_ON);
        }
        if (inputsFailure != null && !isInputs && !HARMLESS.matcher(code).matches()) {
            return Optional.of("Not run. First correct and run the cell that starts with // Inputs, which failed:\n"
                    + inputsFailure);
        }
        return Optional.ofNullable(queueFailure).map(cause -> "Not run, because a cell above failed:\n" + cause);
    }

    private void finish(String code, boolean isInputs) {
        if (failure == null && isIncomplete(code)) {
            failure = "The cell is incomplete. Close its last bracket, string or comment.";
        }
        if (failure == null) {
            declared.stream()
                    .filter(declaration -> shell.status(declaration).isActive())
                    .filter(declaration ->
                            shell.unresolvedDependencies(declaration).findAny().isPresent())
                    .forEach(declaration -> System.err.println(CellFailure.unresolved(shell, declaration)));
        }
        if (isInputs) {
            inputsFailure = failure;
        }
    }

    /** The one failure that a kernel finds before JShell sees the code. */
    private boolean isIncomplete(String code) {
        CompletionInfo rest = shell.sourceCodeAnalysis().analyzeCompletion(code.replaceAll("(?m)^\\s*%.*", ""));
        while (rest.completeness().isComplete()) {
            rest = shell.sourceCodeAnalysis().analyzeCompletion(rest.remaining());
        }
        return rest.completeness() != Completeness.EMPTY && !code.strip().startsWith("%%");
    }

    private void watch(SnippetEvent event) {
        if (refusal != null) {
            throw new CellFailure(refusal);
        }
        Snippet snippet = event.snippet();
        if (event.causeSnippet() != null || event.status() == Snippet.Status.DROPPED) {
            return;
        }
        if (event.status() == Snippet.Status.REJECTED) {
            // The kernel's own message is good: it marks the place.
            failure = shell.diagnostics(snippet)
                    .map(problem -> problem.getMessage(Locale.ROOT).replaceAll("\\s+location:.*", ""))
                    .findFirst()
                    .orElse("It does not compile.")
                    .replaceAll("\\s+", " ");
        } else if (event.exception() instanceof EvalException thrown) {
            throw failed(
                    thrown.getExceptionClassName().equals(INTERRUPTED)
                            ? interrupted()
                            : CellFailure.of(thrown, snippet));
        } else if (event.exception() instanceof UnresolvedReferenceException call) {
            throw failed(new CellFailure(CellFailure.unresolved(shell, call.getSnippet())));
        } else if (snippet instanceof VarSnippet variable && !event.status().isDefined()) {
            // With a misspelt type, JJava would skip the variable's initialiser without a word.
            throw failed(new CellFailure(CellFailure.unresolved(shell, variable)));
        } else if (snippet instanceof DeclarationSnippet declaration) {
            declared.add(declaration);
        }
    }

    private CellFailure interrupted() {
        hasRunaways = !Runaways.end();
        return new CellFailure(hasRunaways ? RUNS_ON : "Evaluation interrupted. The cell has stopped.");
    }

    private CellFailure failed(CellFailure error) {
        failure = error.toString().lines().findFirst().orElse("");
        return error;
    }
}
