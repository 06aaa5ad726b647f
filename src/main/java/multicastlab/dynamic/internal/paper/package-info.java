/**
 * The paper's join rules and its adjustment after a leave (§6). Start at {@link PaperRule}. It may use {@code trees},
 * {@code paths} and {@code network}.
 */
package multicastlab.dynamic.internal.paper;
