/** The parts from which a notebook builds an experiment: sweeps, thresholds, what-ifs, checks, and claims. */
package multicastlab.study;
