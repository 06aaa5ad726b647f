package multicastlab.allocation;

import java.util.List;
import multicastlab.network.Text;

/** No allocation exists, by any method. The message says which receivers cannot be served, and why. */
public final class InfeasibleException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String[] receivers;

    InfeasibleException(List<String> receivers, String reason) {
        super("No allocation exists: " + reason);
        this.receivers = receivers.toArray(String[]::new);
    }

    static InfeasibleException unreachable(List<String> receivers) {
        return new InfeasibleException(
                receivers,
                Text.list(receivers) + (receivers.size() == 1 ? " is" : " are")
                        + " unreachable from every server. Add a link or a server there.");
    }

    /** Receivers that cannot all be served, even if there were no others. */
    public List<String> receivers() {
        return List.of(receivers);
    }
}
