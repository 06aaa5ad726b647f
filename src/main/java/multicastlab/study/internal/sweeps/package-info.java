/**
 * The values of a sweep. {@link Ranges} makes them, and {@link SweepValues} finds, names and tabulates them. It may
 * use the layers before {@code study}.
 */
package multicastlab.study.internal.sweeps;
