package multicastlab.bench;

import java.util.List;

/** A source of rows. An implementation has a constructor without parameters, and does no work until a row runs. */
interface Benchmark {
    List<Row> rows();

    /** Whether the launcher must first install Storm, mdpsolver and HiGHS. */
    default boolean usesPythonPeers() {
        return false;
    }
}
