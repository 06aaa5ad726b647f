/**
 * Rows of cells from text, workbooks, NumPy arrays and Tablesaw tables, with no meaning yet. Start at {@code Grid}.
 * Uses {@code fault}, {@code text} and {@code cell}.
 */
package multicastlab.network.io.internal.grid;
