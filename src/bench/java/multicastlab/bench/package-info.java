/**
 * What {@code ./lab bench} measures. To add rows, add a class that implements {@link Benchmark}: it is found by
 * itself. Each row runs in a JVM of its own, in the project's folder.
 */
package multicastlab.bench;
