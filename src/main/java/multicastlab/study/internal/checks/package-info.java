/**
 * Tries a reader's allocator or rule on small problems, and cuts a failure down to a counterexample. Start at
 * {@link AllocatorDemands} or {@link RuleDemands}. It may use the layers before {@code study}.
 */
package multicastlab.study.internal.checks;
