package multicastlab.allocation;

import java.util.List;

/** No allocation exists, by any method. The message says which receivers cannot be served, and why. */
public final class InfeasibleException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String[] receivers;

    InfeasibleException(List<String> receivers, String reason) {
        super("No allocation exists: " + reason);
        this.receivers = receivers.toArray(String[]::new);
    }

    /** Receivers that cannot all be served, even if there were no others. */
    public List<String> receivers() {
        return List.of(receivers);
    }
}
