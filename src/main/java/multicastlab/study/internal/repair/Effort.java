package multicastlab.study.internal.repair;

/** How far a repair goes. Each level begins with the one before it, so it never ends dearer. */
public enum Effort {
    /** Only the receivers that were hit move. */
    FAILOVER,
    /** As many as possible are served, and small branches near the change move if that is cheaper. */
    LOCAL,
    /** Large branches move too. */
    THOROUGH
}
