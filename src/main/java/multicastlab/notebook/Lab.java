package multicastlab.notebook;

import java.util.Optional;
import multicastlab.chart.Charts;
import multicastlab.notebook.internal.plot.CellDrawing;
import multicastlab.progress.Progress;

/** Connects the library to a notebook, on IJava or JJava. */
public final class Lab {
    private static volatile Optional<Kernel> kernel = Optional.empty();
    private static boolean isGuarded;

    private Lab() {}

    /**
     * Imports the library's packages, Tablesaw's and Java's collections into the notebook, and has results, tables,
     * charts and progress display. From then on a failing cell stops a Run All, and a failing inputs cell stops all
     * others. Calling it again does no harm, and outside a notebook it does nothing.
     */
    public static synchronized void start() {
        if (kernel.isEmpty()) {
            connect();
        }
        isGuarded = isGuarded || kernel.map(Kernel::guardCells).orElse(false);
    }

    private static void connect() {
        Kernel.find().ifPresent(found -> {
            Displays.TYPES.forEach(type -> found.register(type, value -> {
                // A front end shows only one form of an output, so a drawing needs an output of its own.
                Charts.drawingOf(value).ifPresent(found::display);
                return Displays.bundle(value);
            }));
            Progress.reportTo(new ProgressBars(found));
            CellDrawing.drawWith(found::display);
            found.eval(Imports.source());

            kernel = Optional.of(found);
        });
    }

    /** Shows values under the running cell, as its last expression would be shown. Elsewhere it prints them. */
    public static void show(Object... values) {
        // Java passes show(null) as no array at all.
        for (Object value : values == null ? new Object[] {null} : values) {
            Object shown = value == null ? "null" : value;
            kernel.ifPresentOrElse(
                    found -> found.display(shown),
                    () -> System.out.println(Displays.bundle(shown).get(Displays.PLAIN)));
        }
    }

    /** Shows a map of the library's entry points. */
    public static void help() {
        show(Help.entryPoints());
    }

    /** Shows the methods of a value or a class, and what each does. A word is looked up among the library's names. */
    public static void help(Object subject) {
        show(Help.about(subject));
    }
}
