/**
 * The parts from which a notebook builds an experiment. Start at {@link Sweep} for experiments, with {@link Threshold},
 * {@link Regimes} and {@link Claim}; at {@link WhatIf} and {@link RuleChoice} for an operator's questions; and at
 * {@link AllocatorCheck} and {@link RuleCheck} for a reader's own code. It may use the layers up to
 * {@code simulation}.
 */
package multicastlab.study;
