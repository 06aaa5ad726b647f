package multicastlab.topology;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** One stream per source of randomness, so that using one seed for all of them does not tie them together. */
enum Seeds {
    NETWORK,
    EXTRA_LINKS,
    DOMAINS,
    SERVERS,
    RECEIVERS;

    RandomGenerator random(long seed) {
        return new MersenneTwister(new int[] {name().hashCode(), (int) (seed >>> 32), (int) seed});
    }
}
