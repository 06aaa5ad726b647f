/**
 * Narrows the candidates of a server placement on a large network: {@code SiteEstimates}. It may use {@code steiner},
 * {@code model}, {@code network} and {@code progress}.
 */
package multicastlab.allocation.internal.placement;
