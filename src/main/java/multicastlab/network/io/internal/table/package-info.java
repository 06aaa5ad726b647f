/**
 * Finds the separator, the header, the wanted columns and the rows of data in a grid, and reads its numbers. Start at
 * {@code ParsedTable}. Uses {@code fault}, {@code text}, {@code cell} and {@code grid}.
 */
package multicastlab.network.io.internal.table;
