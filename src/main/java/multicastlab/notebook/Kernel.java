package multicastlab.notebook;

import static multicastlab.notebook.Reflection.attempt;
import static multicastlab.notebook.Reflection.get;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.jshell.JShell;

/** The running Jupyter kernel, IJava or JJava. It is reached by reflection, so that the library needs neither. */
final class Kernel {
    /** Where one kind of kernel keeps what we use. */
    private record Dialect(
            String owner, String getter, String display, String eval, String renderFunction, String shell) {}

    private static final String JJAVA = "org.dflib.jjava.jupyter.kernel.";
    private static final String IJAVA = "io.github.spencerpark.ijava.";
    private static final Dialect[] DIALECTS = {
        new Dialect(
                JJAVA + "BaseKernel",
                "notebookKernel",
                JJAVA + "BaseNotebookStatics",
                JJAVA + "BaseNotebookStatics",
                JJAVA + "display.RenderFunction",
                "jShell"),
        new Dialect(
                IJAVA + "IJava",
                "getKernelInstance",
                IJAVA + "runtime.Display",
                IJAVA + "runtime.Kernel",
                "io.github.spencerpark.jupyter.kernel.display.RenderFunction",
                "evaluator.shell")
    };

    private final Dialect dialect;
    private final Object instance;

    private Kernel(Dialect dialect, Object instance) {
        this.dialect = dialect;
        this.instance = instance;
    }

    static Optional<Kernel> find() {
        return Stream.of(DIALECTS).flatMap(dialect -> find(dialect).stream()).findFirst();
    }

    private static Optional<Kernel> find(Dialect dialect) {
        try {
            Object instance =
                    Class.forName(dialect.owner).getMethod(dialect.getter).invoke(null);
            return Optional.ofNullable(instance).map(running -> new Kernel(dialect, running));
        } catch (ReflectiveOperationException notThisKind) {
            return Optional.empty();
        }
    }

    /** Has the kernel show values of a type, and of its subtypes, as the MIME bundle that the function returns. */
    void register(Class<?> type, Function<Object, Map<String, Object>> bundle) {
        attempt(() -> {
            Class<?> function = Class.forName(dialect.renderFunction);
            Object renderer = get(instance, "getRenderer");
            Object registration = renderer.getClass()
                    .getMethod("createRegistration", Class.class)
                    .invoke(renderer, type);
            Object proxy = Reflection.implement(function, given -> put(bundle.apply(given[0]), given[1]));
            return registration.getClass().getMethod("register", function).invoke(registration, proxy);
        });
    }

    private static void put(Map<String, Object> bundle, Object context) throws ReflectiveOperationException {
        Object output = get(context, "getOutputContainer");
        for (Map.Entry<String, Object> entry : bundle.entrySet()) {
            output.getClass()
                    .getMethod("putData", String.class, Object.class)
                    .invoke(output, entry.getKey(), entry.getValue());
        }
    }

    /** Shows a value under the running cell, and returns an id for {@link #update}. */
    String display(Object value) {
        return (String) attempt(() -> Class.forName(dialect.display)
                .getMethod("display", Object.class)
                .invoke(null, value));
    }

    void update(String id, Object value) {
        attempt(() -> Class.forName(dialect.display)
                .getMethod("updateDisplay", String.class, Object.class)
                .invoke(null, id, value));
    }

    /** Runs Java source as if it stood in a cell. */
    void eval(String source) {
        attempt(() ->
                Class.forName(dialect.eval).getMethod("eval", String.class).invoke(null, source));
    }

    /** Puts a {@link CellGuard} before every later cell. That works only from within a cell; returns whether it did. */
    boolean guardCells() {
        return attempt(() -> {
            Object display = Reflection.read(get(instance, "getIO"), "display");
            if (!(boolean) get(display, "isAttached")) {
                return false;
            }
            JShell shell = (JShell) Reflection.read(instance, dialect.shell.split("\\."));
            CellRequest.divert(Reflection.read(display, "env"), new CellGuard(shell)::run);
            return true;
        });
    }
}
