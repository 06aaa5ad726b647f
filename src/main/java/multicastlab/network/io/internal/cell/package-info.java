/**
 * What one cell says: a number as people type it ({@code Numeral}), or text ({@code CellText}). Uses no other family.
 */
package multicastlab.network.io.internal.cell;
