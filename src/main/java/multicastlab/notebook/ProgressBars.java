package multicastlab.notebook;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import multicastlab.network.Text;
import multicastlab.progress.Progress;

/** Shows long work as a bar that is updated in place, and removed when the work ends. */
final class ProgressBars implements Progress.Listener {
    /** Marks the output, so that reports and stored notebooks can leave it out. */
    private static final String MIME_TYPE = "application/vnd.multicastlab.progress+json";

    private final Kernel kernel;
    private final Map<Progress, String> displayIds = new ConcurrentHashMap<>();

    ProgressBars(Kernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public void advanced(Progress work, long done, long total) {
        String value = total > 0 ? Text.format(" value=\"%d\" max=\"%d\"", done, total) : "";
        String text = work.label()
                + (total > 0 ? Text.format(": %d%%", 100 * done / total) : Text.format(": step %,d", done));
        Bundle bar = bar("<progress" + value + "></progress> " + Html.escape(text), text);
        String id = displayIds.get(work);
        if (id == null) {
            displayIds.put(work, kernel.display(bar));
        } else {
            kernel.update(id, bar);
        }
    }

    @Override
    public void finished(Progress work) {
        String id = displayIds.remove(work);
        if (id != null) {
            kernel.update(id, bar("", ""));
        }
    }

    private static Bundle bar(String html, String text) {
        return new Bundle(Map.of(Displays.HTML, html, Displays.PLAIN, text, MIME_TYPE, Map.of()));
    }
}
