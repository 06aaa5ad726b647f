/**
 * Paper §4 and §6: a {@link multicastlab.dynamic.Session} whose receivers come and go, and the online rules that
 * decide where they join, each a {@link multicastlab.dynamic.Strategy}.
 *
 * <p>A strategy holds no state. Starting it gives a {@link multicastlab.dynamic.LiveSession}, whose trees change only
 * by adding or removing a receiver with its path, so that no rule can leave them invalid.
 *
 * <p>Here nodes have names. The engines under {@code internal} use numbers, and {@code CustomRouter} and
 * {@code PolicyRouter} translate for a reader's own rule. It may use {@code network} and {@code progress}.
 */
package multicastlab.dynamic;
