package multicastlab.notebook;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running Jupyter kernel, IJava or JJava. It is reached by reflection, so that the library needs neither. */
final class Kernel {
    /** Where one kind of kernel keeps what we use. */
    private record Dialect(String owner, String getter, String display, String eval, String renderFunction) {}

    private static final String JJAVA = "org.dflib.jjava.jupyter.kernel.";
    private static final String IJAVA = "io.github.spencerpark.ijava.";
    private static final Dialect[] DIALECTS = {
        new Dialect(
                JJAVA + "BaseKernel",
                "notebookKernel",
                JJAVA + "BaseNotebookStatics",
                JJAVA + "BaseNotebookStatics",
                JJAVA + "display.RenderFunction"),
        new Dialect(
                IJAVA + "IJava",
                "getKernelInstance",
                IJAVA + "runtime.Display",
                IJAVA + "runtime.Kernel",
                "io.github.spencerpark.jupyter.kernel.display.RenderFunction")
    };

    /** A reflective step. */
    private interface Call<T> {
        T run() throws ReflectiveOperationException;
    }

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
        call(() -> {
            Class<?> function = Class.forName(dialect.renderFunction);
            InvocationHandler render = (proxy, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                    return method.invoke(bundle, arguments);
                }
                return put(bundle.apply(arguments[0]), arguments[1]);
            };
            Object renderer = instance.getClass().getMethod("getRenderer").invoke(instance);
            Object registration = renderer.getClass()
                    .getMethod("createRegistration", Class.class)
                    .invoke(renderer, type);
            Object proxy = Proxy.newProxyInstance(function.getClassLoader(), new Class<?>[] {function}, render);
            return registration.getClass().getMethod("register", function).invoke(registration, proxy);
        });
    }

    private static @Nullable Object put(Map<String, Object> bundle, Object context)
            throws ReflectiveOperationException {
        Object output = context.getClass().getMethod("getOutputContainer").invoke(context);
        for (Map.Entry<String, Object> entry : bundle.entrySet()) {
            output.getClass()
                    .getMethod("putData", String.class, Object.class)
                    .invoke(output, entry.getKey(), entry.getValue());
        }
        return null;
    }

    /** Shows a value under the running cell, and returns an id for {@link #update}. */
    String display(Object value) {
        return (String) call(() -> Class.forName(dialect.display)
                .getMethod("display", Object.class)
                .invoke(null, value));
    }

    void update(String id, Object value) {
        call(() -> Class.forName(dialect.display)
                .getMethod("updateDisplay", String.class, Object.class)
                .invoke(null, id, value));
    }

    /** Runs Java source as if it stood in a cell. */
    void eval(String source) {
        call(() -> Class.forName(dialect.eval).getMethod("eval", String.class).invoke(null, source));
    }

    private static <T> T call(Call<T> call) {
        try {
            return call.run();
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException("The kernel failed: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "This kernel is not supported (" + e + "). Use ./lab, or IJava 1.3 or later.", e);
        }
    }
}
